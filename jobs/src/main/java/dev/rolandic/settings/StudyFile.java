package dev.rolandic.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigUtil;
import dev.rolandic.InputException;
import dev.rolandic.format.Decoding;
import dev.rolandic.storage.FileBundle;
import dev.rolandic.storage.Location;
import java.io.File;
import java.net.URL;
import java.util.List;
import java.util.regex.Matcher;

/** Parses a study file with its includes and the command line's overrides. */
public final class StudyFile {
    private static final int MAX_BYTES = 4 << 20;
    private static final int MAX_DEPTH = 16;
    private static final String SYNTAX_HELP =
            "Put text that holds any of { } [ ] : , = # * + ? @ in straight double quotes, write paths with / rather than \\, and numbers with a decimal point";

    private StudyFile() {}

    /** Overrides are given as KEY=VALUE, and later ones win. */
    static Config parse(Location file, List<String> overrides) {
        try {
            Config config = parse(file, 0);
            for (String override : overrides) {
                config = override(override).withFallback(config);
            }
            return config.resolve();
        } catch (ConfigException e) {
            String message = String.valueOf(e.getMessage())
                    .replaceFirst(": (\\d+): ", ", line $1: ")
                    .replaceFirst("(?s) \\((if you|in value for).*", "");
            throw new InputException(message + ". " + SYNTAX_HELP + ".", e);
        } catch (StackOverflowError e) {
            throw InputException.inFile(
                    file.path(), "its brackets are nested too deeply", "Check that this is a study file");
        }
    }

    private static Config parse(Location file, int depth) {
        Location.Entry entry = file.stat()
                .orElseThrow(() -> InputException.inFile(file.path(), "there is no such study file", "Check the path"));
        if (entry.folder() || entry.size() > MAX_BYTES) {
            throw InputException.inFile(
                    file.path(),
                    entry.folder() ? "this is a folder" : "this is larger than any study file (4 MB)",
                    "Name the study file itself, such as study.conf");
        }
        if (depth > MAX_DEPTH) {
            throw InputException.inFile(file.path(), "the file includes itself", "Remove that include");
        }
        String text = Decoding.typed(file.path(), file.bytes()).replaceAll("\\r\\n?", "\n");
        return ConfigFactory.parseString(text, options(file.path()).setIncluder(new Includer(file, depth)));
    }

    private static ConfigParseOptions options(String origin) {
        return ConfigParseOptions.defaults().setSyntax(ConfigSyntax.CONF).setOriginDescription(origin);
    }

    private static Config override(String assignment) {
        if (assignment.matches("[^={]+\\{.*}\\s*")) {
            return ConfigFactory.parseString(assignment, options("--set"));
        }
        int equals = assignment.indexOf('=');
        if (equals < 1 || assignment.contains("\n")) {
            throw new InputException(
                    "--set " + assignment + ": this is not KEY=VALUE. Write it like --set \"epochs.reject=150 uV\".");
        }
        String key = assignment.substring(0, equals).strip();
        String value = assignment.substring(equals + 1).strip();
        // The shell has taken the quotes off, so anything but a list or a section is text as it stands.
        boolean structured = value.matches("\\[.*]|\".*\"|\\{\\s*}|\\{.*=.*}");
        return ConfigFactory.parseString(
                ConfigUtil.joinPath(ConfigUtil.splitPath(key)) + " = "
                        + (structured ? value : ConfigUtil.quoteString(value)),
                options("--set"));
    }

    /** Includes are files named from the including one, and must exist. */
    private record Includer(Location from, int depth)
            implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
        @Override
        public ConfigIncluder withFallback(ConfigIncluder fallback) {
            return this;
        }

        @Override
        public ConfigObject include(ConfigIncludeContext context, String path) {
            if (path.matches("(?i)(https?|ftp):.*")) {
                throw onlyFiles(path);
            }
            return parse(locate(from, path), depth + 1).root();
        }

        @Override
        public ConfigObject includeFile(ConfigIncludeContext context, File path) {
            return include(context, path.getPath());
        }

        @Override
        public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
            throw onlyFiles(url.toString());
        }

        @Override
        public ConfigObject includeResources(ConfigIncludeContext context, String name) {
            throw onlyFiles(name);
        }

        private InputException onlyFiles(String what) {
            return InputException.inFile(
                    from.path(),
                    "only files can be included, not " + what,
                    "Save it beside the study file and write include \"name.conf\"");
        }
    }

    /** Where a path in a study file points: from the file's own folder, unless it is absolute. */
    public static Location locate(Location studyFile, String text) {
        FileBundle bundle = FileBundle.around(studyFile);
        String path = text.replace('\\', '/').replaceFirst("^~(?=/|$)", Matcher.quoteReplacement(bundle.home()));
        if (path.matches("[A-Za-z]:/.*")) {
            throw InputException.inFile(
                    studyFile.path(),
                    text + " is a Windows drive, which this system does not have",
                    "Write the path as it is here, or from the study file's folder");
        }
        return path.startsWith("/") || Location.isAddress(path)
                ? bundle.at(path)
                : studyFile.parent().resolve(path);
    }
}
