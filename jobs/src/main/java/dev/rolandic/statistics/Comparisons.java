package dev.rolandic.statistics;

import dev.rolandic.Seeds;
import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.People;
import dev.rolandic.stats.Contrasts;
import dev.rolandic.stats.PermutationTest;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sets up the test of each effect among the people who have a measure.
 *
 * @param pairs by source, in a matched design
 */
public record Comparisons(StatisticsSettings settings, People people, Map<String, List<List<String>>> pairs, long seed)
        implements Serializable {
    /** Every frequency of a source gets the same rearrangements, which cluster mass depends on. */
    public List<Comparison> of(String source, Collection<String> available) {
        return Effect.all(settings, people).stream()
                .map(effect -> of(effect, source, available, Seeds.derive(seed, "tests", source)))
                .toList();
    }

    /** Those between conditions and groups, among people who all have the measure. */
    public static List<Comparison> between(
            StatisticsSettings settings, People people, List<String> subjects, long seed) {
        return Effect.all(settings, people).stream()
                .filter(effect -> effect.kind() != Effect.Kind.BASELINE)
                .map(effect -> one(settings, people, effect, subjects, seed))
                .toList();
    }

    /** One effect among such people. */
    static Comparison one(StatisticsSettings settings, People people, Effect effect, List<String> subjects, long seed) {
        List<List<String>> pairs =
                settings.design().isMatched() && effect.kind().comparesGroups()
                        ? new Pairing(settings.design(), people).among(subjects)
                        : List.of();
        return new Comparisons(settings, people, Map.of("", pairs), seed)
                .of(effect, "", subjects, Seeds.derive(seed, "tests", ""));
    }

    private Comparison of(Effect effect, String source, Collection<String> available, long own) {
        List<String> members = available.stream()
                .filter(subject -> effect.groups().isEmpty()
                        || effect.groups().contains(people.attribute(subject, Participant.GROUP)))
                .sorted()
                .toList();
        if (effect.kind().comparesGroups()) {
            return settings.design().isMatched()
                    ? matched(effect, members, pairs.getOrDefault(source, List.of()), own)
                    : between(effect, members, own);
        }
        if (members.isEmpty()) {
            return new Comparison(
                    effect, members, List.of(), Optional.empty(), List.of("Nobody of this group contributes"));
        }
        boolean anova = effect.kind() == Effect.Kind.ANOVA;
        return new Comparison(
                effect,
                members,
                List.of(),
                Optional.of(
                        anova
                                ? PermutationTest.ofConditions(
                                        members.size(), effect.conditions().size(), settings.permutations(), own)
                                : PermutationTest.ofMean(members.size(), settings.permutations(), own)),
                anova && members.size() < PermutationTest.FEWEST_TO_FLIP_PROFILES
                        ? List.of(
                                "With fewer than " + PermutationTest.FEWEST_TO_FLIP_PROFILES
                                        + " subjects the ANOVA assumes that all conditions vary alike, and its p is too small where they do not")
                        : List.of());
    }

    /** Each site has its own mean, and groups are permuted within sites. */
    private Comparison between(Effect effect, List<String> members, long own) {
        List<String> covariates = settings.design().covariates();
        List<String> needed = allowedFor();
        List<String> subjects = members.stream()
                .filter(subject -> people.hasAll(subject, needed))
                .toList();
        List<String> notes = leftOut(members, subjects, String.join(" or ", needed));
        int[] levels = subjects.stream()
                .mapToInt(subject -> effect.groups().indexOf(people.attribute(subject, Participant.GROUP)))
                .toArray();
        if (Arrays.stream(levels).distinct().count() < effect.groups().size()) {
            notes.add("Not every group contributes");
            return new Comparison(effect, subjects, List.of(), Optional.empty(), notes);
        }
        Optional<PermutationTest> test = PermutationTest.ofGroups(
                levels,
                subjects.stream()
                        .map(subject -> people.attribute(subject, Participant.SITE))
                        .toList(),
                people.covariates(subjects, covariates),
                settings.permutations(),
                own);
        if (test.filter(made -> !made.isWelch()).isPresent()) {
            notes.add("A group is too small for a variance of its own, so the groups are assumed to vary alike");
        }
        return made(effect, subjects, List.of(), notes, needed, test);
    }

    private List<String> allowedFor() {
        return Stream.concat(
                        Stream.of(Participant.SITE)
                                .filter(site -> !people.values(site).isEmpty()),
                        settings.design().covariates().stream())
                .distinct()
                .toList();
    }

    /** Swapping the groups within a pair flips the sign of its difference. Partners' sites may differ, and are allowed for. */
    private Comparison matched(Effect effect, List<String> members, List<List<String>> all, long own) {
        List<String> covariates = allowedFor();
        List<List<String>> complete = all.stream()
                .filter(pair -> pair.stream().allMatch(subject -> people.hasAll(subject, covariates)))
                .toList();
        List<String> notes =
                leftOut(members, complete.stream().flatMap(List::stream).toList(), "a complete pair");
        if (complete.isEmpty()) {
            return new Comparison(effect, List.of(), List.of(), Optional.empty(), notes);
        }
        double[][] columns =
                people.covariates(complete.stream().flatMap(List::stream).toList(), covariates);
        double[][] differences = IntStream.range(0, complete.size())
                .mapToObj(p -> Contrasts.difference(columns[2 * p], columns[2 * p + 1]))
                .toArray(double[][]::new);
        return made(
                effect,
                complete.stream().map(pair -> pair.get(0)).toList(),
                complete.stream().map(pair -> pair.get(1)).toList(),
                notes,
                covariates,
                PermutationTest.ofMean(differences, settings.permutations(), own));
    }

    private static List<String> leftOut(List<String> members, List<String> entering, String lacking) {
        Set<String> kept = Set.copyOf(entering);
        List<String> others =
                members.stream().filter(subject -> !kept.contains(subject)).toList();
        return new ArrayList<>(
                others.isEmpty()
                        ? List.of()
                        : List.of(Text.count(others.size(), "subject") + " without " + lacking + " left out ("
                                + Text.list(others) + ")"));
    }

    private static Comparison made(
            Effect effect,
            List<String> subjects,
            List<String> partners,
            List<String> notes,
            List<String> allowed,
            Optional<PermutationTest> test) {
        if (test.isEmpty()) {
            notes.add("Group cannot be told from " + String.join(" and ", allowed) + ", so it is not tested");
        }
        return new Comparison(effect, subjects, partners, test.map(one -> one.pooling(effect.responses())), notes);
    }
}
