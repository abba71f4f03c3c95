package dev.rolandic.format;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a user states about recordings whose format leaves it open. Whatever is null is inferred.
 *
 * @param textRateHz the sampling rate of a table of samples
 * @param textMicrovolts how many microvolts a value of 1 in such a table stands for
 * @param markerColumn its column of event codes, by name or by number from 1; empty for none
 * @param xdfStream the name, source id or number of the XDF stream that holds the signal
 * @param xdfMicrovolts how many microvolts a value of 1 in that stream stands for
 */
public record ReaderOptions(
        @Nullable Double textRateHz,
        @Nullable Double textMicrovolts,
        @Nullable String markerColumn,
        @Nullable String xdfStream,
        @Nullable Double xdfMicrovolts)
        implements Serializable {
    public static final ReaderOptions INFERRED = new ReaderOptions(null, null, null, null, null);
}
