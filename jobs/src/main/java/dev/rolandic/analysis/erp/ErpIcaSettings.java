package dev.rolandic.analysis.erp;

import com.typesafe.config.ConfigValue;
import dev.rolandic.Range;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.ica.IcaSettings;
import dev.rolandic.cohort.Study;
import dev.rolandic.erp.ComponentClusters;
import dev.rolandic.erp.Template;
import dev.rolandic.settings.Fields;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * Group ICA of the averages, and how its components are sorted.
 *
 * @param components auto for as many as the data allow
 * @param selectOn the conditions in whose mean components are chosen
 */
public record ErpIcaSettings(
        Range windowSeconds,
        boolean perGroup,
        boolean fromSlopes,
        IcaSettings.Algorithm algorithm,
        OptionalSetting<Integer> components,
        int resamples,
        List<String> selectOn,
        ComponentClusters.Criteria criteria,
        Map<String, Template> templates)
        implements Serializable {
    public static ErpIcaSettings of(Study study) {
        return study.section(ErpIcaSettings.class, settings -> read(settings, Cleaning.of(study)));
    }

    static ErpIcaSettings read(Settings settings, Cleaning cleaning) {
        List<String> conditions = List.copyOf(cleaning.conditions().keySet());
        return new ErpIcaSettings(
                settings.get("erp-ica.window", Values.or("auto", cleaning.windowSeconds(), ErpSettings.TIMES)),
                settings.get("erp-ica.per-group", Values::flag),
                settings.get("erp-ica.learn-from", Values.oneOf(List.of("slopes", "waves")))
                        .equals("slopes"),
                settings.get("erp-ica.algorithm", Values.constant(IcaSettings.Algorithm.class)),
                settings.get("erp-ica.components", Values.unless("auto", 0, Values.whole(2, 4096))),
                settings.get("erp-ica.resamples", Values.whole(0, 1000)),
                settings.get(
                        "erp-ica.select-on", Values.or("auto", conditions, Values.several(Values.oneOf(conditions)))),
                new ComponentClusters.Criteria(
                        settings.get("erp-ica.candidates", ErpSettings.TIMES),
                        settings.get("erp-ica.min-t", Values.quantity(Unit.NONE, 0, 100)),
                        settings.get("erp-ica.min-share", Values.quantity(Unit.SHARE, 0, 1)),
                        settings.get("erp-ica.similarity", Values.quantity(Unit.NONE, 0, 1)),
                        settings.get("erp-ica.max-p", Values.quantity(Unit.NONE, 0, 1))),
                settings.each("erp-ica.templates", ErpIcaSettings::template));
    }

    private static Template template(ConfigValue value) {
        Fields fields = Fields.of(value, "region", "polarity", "window", "opposite");
        Values.Reader<List<String>> sites = Values.several(ErpSettings::site);
        return new Template(
                fields.get("region", sites),
                ErpSettings.window(fields),
                fields.has("opposite") ? fields.get("opposite", sites) : List.of());
    }
}
