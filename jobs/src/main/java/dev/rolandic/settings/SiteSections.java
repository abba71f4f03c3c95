package dev.rolandic.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import dev.rolandic.InputException;
import dev.rolandic.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The sites section: what each site does differently. */
public final class SiteSections {

    private SiteSections() {}

    public static String key(String site) {
        return site.toLowerCase(Locale.ROOT);
    }

    /** The study's settings as each site changes them, by its name. A site may set the keys and sections that are allowed. */
    public static Map<String, Settings> read(Settings settings, List<String> allowed) {
        Map<String, Settings> sites = new LinkedHashMap<>();
        Set<String> conditions = settings.merged().getObject("conditions").keySet();
        settings.each("sites", value -> section(value, conditions, allowed)).forEach((name, section) -> {
            if (sites.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
                settings.problem("sites", name, "another site has this name in another case. Join the two sections");
            }
            sites.put(name, settings.under(section));
        });
        return sites;
    }

    private static Config section(ConfigValue value, Set<String> conditions, List<String> allowed) {
        if (!(value instanceof ConfigObject object)) {
            throw new InputException("a site is a section. Write it like berlin { filter.line = 50 Hz }");
        }
        Config section = object.toConfig();
        for (Map.Entry<String, ConfigValue> entry : section.entrySet()) {
            List<String> path = ConfigUtil.splitPath(entry.getKey());
            if (path.get(0).equals("conditions")
                    && path.size() > 1
                    && (!conditions.contains(path.get(1)) || Values.is(entry.getValue(), "off"))) {
                throw new InputException("conditions." + path.get(1)
                        + ": every site has the study's conditions and no others. Give codes for: "
                        + Text.list(new TreeSet<>(conditions)));
            }
            if (allowed.stream().noneMatch(own -> (entry.getKey() + ".").startsWith(own + "."))) {
                throw new InputException(
                        entry.getKey() + " cannot differ between sites. A site may set " + Text.list(allowed));
            }
        }
        return section;
    }
}
