package org.cacekit.api.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The analysed people of one arm.
 *
 * @param people how many they are
 * @param clusters the clusters that hold them; equal to {@code people} without clusters
 * @param recipients how many of them received the service
 * @param receiptRate the share who received it, under the design weights and before any attrition weights
 * @param meanDose their mean dose under the same weights; null without a dose
 * @param events how many had the event by the horizon; null unless the outcome is a censored time
 * @param censored how many were last seen before the horizon, without the event; null likewise
 */
public record Arm(
        long people,
        long clusters,
        long recipients,
        double receiptRate,
        @Nullable Double meanDose,
        @Nullable Long events,
        @Nullable Long censored)
        implements Serializable {
    /** Describes an arm with no dose and no censored time. */
    public Arm(long people, long clusters, long recipients, double receiptRate) {
        this(people, clusters, recipients, receiptRate, null, null, null);
    }
}
