# %% [markdown]
# # Event-related potentials
#
# The grand averages at one channel, with 1.96 standard errors.

# %%
import matplotlib.pyplot as plt
import statsmodels.formula.api as smf
from rolandic_results import Results, times

results = Results("..")
averages = results.table("erp_averages", measure="erp")
channel = "Cz" if "Cz" in set(averages.channel) else averages.channel.iloc[0]
groups = averages[averages.channel == channel].groupby("group")
figure, axes = plt.subplots(
    1, len(groups), squeeze=False, sharey=True, figsize=(5 * len(groups), 3)
)
for axis, (group, rows) in zip(axes.flat, groups, strict=True):
    for row in rows.itertuples():
        axis.plot(1000 * times(row), row.samples, label=row.condition)
        margin = 0 if row.standard_error is None else 1.96 * row.standard_error
        axis.fill_between(1000 * times(row), row.samples - margin, row.samples + margin, alpha=0.2)
    axis.set(title=f"{group}, {channel}", xlabel="Time from event (ms)", ylabel="µV")
axes[0, 0].legend()

# %% [markdown]
# ## A mixed model on the first peak's mean amplitude
#
# The mean over the window is used, since noise makes a peak look larger than it is.

# %%
peaks = results.table("average_peaks", measure="erp", channel=channel)
people = results.table("subjects")[["subject", "session", "group"]].fillna("all")
own = peaks[peaks.peak == next(iter(peaks.peak), "")].merge(people)
terms = [column for column in ("condition", "group") if own[column].nunique() > 1]
formula = "mean_amplitude ~ " + (" * ".join(terms) or "1")
if averages.note.notna().any():
    answer = "These peaks lie on each person's own cap, and the caps differ. Use erp_tests."
elif own.empty:
    answer = "This study names no erp.peaks."
else:
    answer = smf.mixedlm(formula, own, groups="subject").fit().summary()
answer
