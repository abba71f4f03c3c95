package dev.rolandic.stats;

import static dev.rolandic.head.StandardSites.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class AdjacencyTest {
    private static int[][] neighbours(Vector3D... positions) {
        return Adjacency.neighbours(List.of(positions));
    }

    @Test
    void electrodesInALineTouchOnlyTheNext() {
        assertThat(neighbours()).isEmpty();
        assertThat(neighbours(at(0, 0))).isDeepEqualTo(new int[][] {{}});
        assertThat(neighbours(at(45, 90), at(45, -90))).isDeepEqualTo(new int[][] {{1}, {0}});
        assertThat(neighbours(at(45, 30), at(45, 210), at(0, 0), at(90, 210)))
                .isDeepEqualTo(new int[][] {{2}, {2, 3}, {0, 1}, {1}});
    }

    @Test
    void aSquareKeepsBothDiagonalsUnlessItsCentreIsTaken() {
        assertThat(neighbours(at(40, 0), at(40, 90), at(40, 180), at(40, 270)))
                .isDeepEqualTo(new int[][] {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}});
        assertThat(neighbours(at(40, 0), at(40, 90), at(40, 180), at(40, 270), at(0, 0))[0])
                .containsExactly(1, 3, 4);
    }

    @Test
    void electrodesInOnePlaceShareTheirNeighbours() {
        assertThat(neighbours(at(45, 0), at(0, 0), at(0, 77), at(45, 180)))
                .isDeepEqualTo(new int[][] {{1, 2}, {0, 2, 3}, {0, 1, 3}, {1, 2}});
    }

    @Test
    void regionsKeepToOneSignAndDoNotWrapOrJoinAtCorners() {
        Adjacency adjacency = SerializationUtils.clone(Adjacency.of(new int[][] {{}, {}, {0}}, 2, 3));

        assertThat(adjacency.label(new int[] {1, 0, 1, 1, -1, 0, 1, 0, 0, 0, 1, 1, 0, 0, 1, 0, -1, 1}))
                .containsExactly(1, 0, 2, 1, 3, 0, 4, 0, 0, 0, 5, 5, 0, 0, 2, 0, 3, 2);
        assertThatThrownBy(() -> adjacency.label(new int[17])).hasMessageContaining("18 points");
    }
}
