# %% [markdown]
# # Mu rhythm
#
# The mean change of power in each mu cluster. Outlines enclose an adjusted p of 0.05 or less.

# %%
import matplotlib.pyplot as plt
import mne
import numpy as np
import statsmodels.formula.api as smf
from rolandic_results import Results

results = Results("..")
maps = results.table("map_tests", measure="ersp", test="baseline")
maps = maps[maps.group.isna() & (maps.source != "lip")]
limit = np.nanmax(np.abs(np.stack(list(maps.change))))
shape = maps.source.nunique(), maps.condition.nunique()
figure, axes = plt.subplots(*shape, squeeze=False, layout="constrained", sharex=True, sharey=True)
figure.set_size_inches(4 * shape[1], 3 * shape[0])
for axis, ((side, condition), rows) in zip(
    axes.flat, maps.groupby(["source", "condition"]), strict=True
):
    change, p = np.stack(list(rows.change)), np.stack(list(rows.p_adjusted))
    seconds = rows.start_s.iloc[0] + rows.step_s.iloc[0] * np.arange(change.shape[1])
    image = axis.pcolormesh(
        seconds, rows.frequency_hz, change, cmap="RdBu_r", vmin=-limit, vmax=limit
    )
    axis.contour(seconds, rows.frequency_hz, p <= 0.05, [0.5], colors="k", linewidths=0.8)
    axis.set_title(f"{side} mu: {condition}", parse_math=False)
figure.supxlabel("Time from event (s)")
figure.supylabel("Frequency (Hz)")
figure.colorbar(image, ax=axes, label="dB")

# %% [markdown]
# ## A mixed model on alpha power
#
# It keeps people who have only one side. `tested_db` is the measure that the number of trials
# does not bias. Add the columns of the `subjects` table for groups and sites.

# %%
alpha = results.table("mu_band_power", band="alpha")
alpha = alpha[alpha.window == alpha.window.iloc[0]]
smf.mixedlm("tested_db ~ condition * side", alpha, groups="subject").fit().summary()

# %% [markdown]
# ## One person's mu components in MNE-Python
#
# `rolandic export --format eeglab` gives MNE-Python the epochs and the whole ICA.

# %%
accepted = results.table("mu_components", accepted=True)
person = {"subject": accepted.subject.iloc[0], "session": accepted.session.iloc[0]}
own = accepted.merge(results.table("components", **person), on=["subject", "session", "component"])
names = list(results.table("decompositions", **person).channel_names.iloc[0])
channels = results.table("channels", **person).set_index("channel").loc[names]
placed = channels.position.notna().to_numpy()
places = {name: 0.095 * position for name, position in channels.position[placed].items()}
info = mne.create_info(list(places), 1, "eeg")
info.set_montage(mne.channels.make_dig_montage(places, coord_frame="head"))
figure, axes = plt.subplots(1, len(own), squeeze=False, figsize=(3 * len(own), 3))
for axis, component in zip(axes.flat, own.itertuples(), strict=True):
    mne.viz.plot_topomap(component.map[placed], info, axes=axis, show=False)
    axis.set_title(f"Component {component.component}, {component.side}")
