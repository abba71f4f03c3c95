package dev.rolandic.analysis.classify;

import dev.rolandic.classify.Example;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One feature set in the lake, from which each task reads the sessions that it needs.
 *
 * @param keys the features, in their order
 * @param counts the rows of each session
 */
record StoredFeatures(Lake lake, String set, List<String> keys, List<Member> members, List<Integer> counts)
        implements FeatureSource {
    /**
     * A session of the set.
     *
     * @param place its number among them, from 0
     * @param muSides the side of each component that is mu
     */
    record Member(Session session, int place, String site, Map<String, String> muSides) implements Serializable {
        FeatureMatrix.Stored read(Lake lake, boolean withRows) {
            return new FeatureMatrix.Stored(
                    session,
                    site,
                    lake.read(Table.FEATURE_NAMES, session),
                    withRows ? lake.read(Table.FEATURES, session) : List.of(),
                    muSides);
        }
    }

    @Override
    public int rows() {
        return counts.stream().mapToInt(count -> count).sum();
    }

    @Override
    public int features() {
        return keys.size();
    }

    List<Example> read(Member member) {
        return member.read(lake, true).examples(set, keys, member.place);
    }

    @Override
    public List<Example> read(int[] indices) {
        List<Example> rows = new ArrayList<>();
        for (int m = 0, first = 0; rows.size() < indices.length; first += counts.get(m++)) {
            int end = first + counts.get(m);
            List<Example> own = indices[rows.size()] < end ? read(members.get(m)) : List.of();
            while (rows.size() < indices.length && indices[rows.size()] < end) {
                rows.add(own.get(indices[rows.size()] - first));
            }
        }
        return rows;
    }
}
