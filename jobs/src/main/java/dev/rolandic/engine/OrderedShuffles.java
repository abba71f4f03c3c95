package dev.rolandic.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Shuffles whose result has one order, whichever task finishes first, so that no sum depends on the executors. */
public final class OrderedShuffles {
    private OrderedShuffles() {}

    /** Deals the items in turn into so many partitions, however they were partitioned before. */
    public static <T> JavaRDD<T> deal(JavaRDD<T> items, int partitions) {
        return items.zipWithIndex()
                .mapToPair(item -> new Tuple2<>(item._2(), item._1()))
                .repartitionAndSortWithinPartitions(new HashPartitioner(partitions))
                .values();
    }

    /** One list for each key, with its items in their original order. Only the order of the lists is arbitrary. */
    public static <T, K> JavaPairRDD<K, List<T>> group(JavaRDD<T> items, Engine.Task<T, K> key, int partitions) {
        return items.mapPartitionsWithIndex(
                        (partition, own) -> {
                            List<Tuple2<Long, T>> numbered = new ArrayList<>();
                            own.forEachRemaining(item ->
                                    numbered.add(new Tuple2<>(((long) partition << 32) + numbered.size(), item)));
                            return numbered.iterator();
                        },
                        false)
                .groupBy(item -> key.run(item._2()), partitions)
                .mapValues(numbered -> StreamSupport.stream(numbered.spliterator(), false)
                        .sorted(Comparator.comparing(Tuple2::_1))
                        .map(Tuple2::_2)
                        .toList());
    }
}
