package dev.rolandic.statistics;

import dev.rolandic.InputException;
import dev.rolandic.format.table.TypedTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The right side of a formula in R's notation, which always has an intercept.
 *
 * @param terms each as the keys of its variables, with main effects first
 * @param spellings each variable as the user wrote it, by its key
 * @param factors the variables that are categories even if they hold numbers
 */
public record Formula(List<List<String>> terms, Map<String, String> spellings, List<String> factors)
        implements Serializable {
    private static final int MAX_LENGTH = 1000;
    private static final int MAX_TERMS = 64;
    private static final String EXAMPLE = "Write it like \"~ group * session + age\"";

    public static Formula parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new InputException("the formula has over " + MAX_LENGTH + " characters. " + EXAMPLE);
        }
        return new Parser(text).formula();
    }

    /** The keys of the variables in its terms. */
    public List<String> variables() {
        return terms.stream().flatMap(List::stream).distinct().toList();
    }

    public String written(String key) {
        return spellings.getOrDefault(key, key);
    }

    /** Such as group:session. */
    public String name(List<String> term) {
        return term.stream().map(this::written).collect(Collectors.joining(":"));
    }

    /** Whether two terms have the same variables, in any order. */
    public static boolean same(List<String> first, List<String> second) {
        return Set.copyOf(first).equals(Set.copyOf(second));
    }

    public boolean has(List<String> term) {
        return terms.stream().anyMatch(own -> same(own, term));
    }

    /** With its terms written out. */
    public String describe() {
        return "~ " + (terms.isEmpty() ? "1" : terms.stream().map(this::name).collect(Collectors.joining(" + ")));
    }

    /** Recursive descent, in which ^ binds before :, that before *, and that before + and −. */
    private static final class Parser {
        /** A name may hold spaces, and a hyphen that touches it on both sides. */
        private static final Pattern TOKEN = Pattern.compile(
                "\\s*(`[^`]*`|'[^']*'|\"[^\"]*\"|[\\p{L}\\p{N}_.](?:[\\p{L}\\p{M}\\p{N}_. ]|(?<! )-(?=[\\p{L}\\p{N}]))*|\\S)");

        private final List<String> tokens = new ArrayList<>();
        private final Map<String, String> spellings = new LinkedHashMap<>();
        private final List<String> factors = new ArrayList<>();
        private int next;

        Parser(String text) {
            Matcher token = TOKEN.matcher(text.replaceAll("\\h", " ")
                    .replace('×', '*')
                    .replaceAll("[−–]", "-")
                    .replaceAll("[∼˜～]", "~")
                    .replaceAll("[‘’]", "'"));
            while (token.find()) {
                tokens.add(token.group(1).strip());
            }
        }

        Formula formula() {
            if (tokens.contains("|")) {
                throw new InputException("a formula here has no random effects. Remove that part:"
                        + " each person counts once, also when the model has condition or session");
            }
            if (tokens.indexOf("~") > 0) {
                throw new InputException(
                        "the formula has a left side, but it is fitted to every measure." + " Start it with ~");
            }
            take("~");
            List<List<String>> terms = sum();
            if (next < tokens.size()) {
                throw unexpected();
            }
            return new Formula(
                    terms.stream()
                            .filter(term -> !term.isEmpty())
                            .sorted(Comparator.comparingInt(List::size))
                            .toList(),
                    spellings,
                    factors);
        }

        private boolean take(String symbol) {
            boolean found = next < tokens.size() && tokens.get(next).equals(symbol);
            next += found ? 1 : 0;
            return found;
        }

        private InputException unexpected() {
            return new InputException((next < tokens.size()
                            ? "the formula cannot have " + tokens.get(next) + " there. "
                            : "the formula ends too early. ")
                    + EXAMPLE + ", with a name that holds other signs in backticks");
        }

        private List<List<String>> sum() {
            List<List<String>> terms = product();
            while (true) {
                if (take("+")) {
                    terms = union(terms, product());
                } else if (take("-")) {
                    List<List<String>> removed = product();
                    if (removed.contains(List.<String>of())) {
                        throw withoutIntercept();
                    }
                    terms = terms.stream()
                            .filter(term -> removed.stream().noneMatch(other -> same(term, other)))
                            .toList();
                } else {
                    return terms;
                }
            }
        }

        private List<List<String>> product() {
            List<List<String>> terms = interaction();
            while (take("*")) {
                List<List<String>> right = interaction();
                terms = union(union(terms, right), crossed(terms, right));
            }
            return terms;
        }

        private List<List<String>> interaction() {
            List<List<String>> terms = power();
            while (take(":")) {
                terms = crossed(terms, power());
            }
            return terms;
        }

        private List<List<String>> power() {
            List<List<String>> base = atom();
            if (!take("^")) {
                return base;
            }
            if (base.size() < 2) {
                throw new InputException(
                        "in a formula, ^ crosses terms and squares nothing. Add the square to the table as a column");
            }
            if (next == tokens.size() || !tokens.get(next).matches("[1-9]")) {
                throw unexpected();
            }
            List<List<String>> terms = base;
            for (int order = Integer.parseInt(tokens.get(next++)); order > 1; order--) {
                terms = union(terms, crossed(terms, base));
            }
            return terms;
        }

        private List<List<String>> atom() {
            if (take("(")) {
                return closed(sum());
            }
            if (take("1")) {
                return List.of(List.of());
            }
            if (take("0")) {
                throw withoutIntercept();
            }
            String name = name();
            if (!take("(")) {
                return variable(name);
            }
            if (!List.of("factor", "as.factor", "C").contains(name)) {
                throw new InputException(name + "(…) cannot be computed here; the only function is factor(…)."
                        + " Add the values to the table as a column, or put a name with brackets in backticks");
            }
            List<List<String>> factor = variable(name());
            factors.add(factor.get(0).get(0));
            return closed(factor);
        }

        private List<List<String>> closed(List<List<String>> terms) {
            if (!take(")")) {
                throw unexpected();
            }
            return terms;
        }

        private String name() {
            if (next == tokens.size() || TypedTable.key(tokens.get(next)).isEmpty()) {
                throw unexpected();
            }
            return tokens.get(next++).replaceAll("^[`'\"]|[`'\"]$", "").strip();
        }

        private List<List<String>> variable(String name) {
            spellings.putIfAbsent(TypedTable.key(name), name);
            return List.of(List.of(TypedTable.key(name)));
        }

        private static InputException withoutIntercept() {
            return new InputException("every model here has an intercept. Remove the 0 or the - 1");
        }

        private static List<List<String>> crossed(List<List<String>> left, List<List<String>> right) {
            return union(
                    List.of(),
                    left.stream()
                            .flatMap(a -> right.stream()
                                    .map(b -> Stream.concat(a.stream(), b.stream())
                                            .distinct()
                                            .toList()))
                            .toList());
        }

        private static List<List<String>> union(List<List<String>> first, List<List<String>> second) {
            List<List<String>> terms = new ArrayList<>(first);
            for (List<String> term : second) {
                if (terms.stream().noneMatch(own -> same(own, term))) {
                    terms.add(term);
                }
                if (terms.size() > MAX_TERMS) {
                    throw new InputException(
                            "the formula has over " + MAX_TERMS + " terms. Use + in place of * for covariates");
                }
            }
            return terms;
        }
    }
}
