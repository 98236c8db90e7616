package org.cacekit.api.result;

import java.io.Serializable;

/**
 * The analysed people of one arm.
 *
 * @param people how many they are
 * @param clusters the clusters that hold them; equal to {@code people} without clusters
 * @param recipients how many of them received the service
 * @param receiptRate the share who received it, under the design weights and before any attrition weights
 */
public record Arm(long people, long clusters, long recipients, double receiptRate) implements Serializable {}
