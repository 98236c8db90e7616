package org.cacekit.verification.simulation;

import static org.cacekit.verification.simulation.DesignParameter.ATTRITION_RATE_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.ATTRITION_RATE_TREATMENT;
import static org.cacekit.verification.simulation.DesignParameter.ATTRITION_SLOPE_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.ATTRITION_SLOPE_TREATMENT;
import static org.cacekit.verification.simulation.DesignParameter.BLOCK_EFFECT_GAP;
import static org.cacekit.verification.simulation.DesignParameter.BLOCK_ICC;
import static org.cacekit.verification.simulation.DesignParameter.BLOCK_OUTCOME_GAP;
import static org.cacekit.verification.simulation.DesignParameter.BLOCK_UPTAKE_GAP;
import static org.cacekit.verification.simulation.DesignParameter.COVARIATE_ICC;
import static org.cacekit.verification.simulation.DesignParameter.EFFECT_SLOPE;
import static org.cacekit.verification.simulation.DesignParameter.EFFECT_VARIANCE;
import static org.cacekit.verification.simulation.DesignParameter.ICC;
import static org.cacekit.verification.simulation.DesignParameter.LARGE_CLUSTERS;
import static org.cacekit.verification.simulation.DesignParameter.LARGE_CLUSTER_SIZE;
import static org.cacekit.verification.simulation.DesignParameter.LOG_SIZE_MEAN;
import static org.cacekit.verification.simulation.DesignParameter.LOG_SIZE_SD;
import static org.cacekit.verification.simulation.DesignParameter.LOG_WEIGHT_SD;
import static org.cacekit.verification.simulation.DesignParameter.MAX_CLUSTER_SIZE;
import static org.cacekit.verification.simulation.DesignParameter.MIN_CLUSTER_SIZE;
import static org.cacekit.verification.simulation.DesignParameter.OFFER_EFFECT;
import static org.cacekit.verification.simulation.DesignParameter.OUTCOME_MEAN;
import static org.cacekit.verification.simulation.DesignParameter.PEOPLE;
import static org.cacekit.verification.simulation.DesignParameter.RECEIPT_RATE_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.RECEIPT_RATE_TREATMENT;
import static org.cacekit.verification.simulation.DesignParameter.R_SQUARED;
import static org.cacekit.verification.simulation.DesignParameter.SERVICE_EFFECT_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.SERVICE_EFFECT_TREATMENT;
import static org.cacekit.verification.simulation.DesignParameter.STRENGTH_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.STRENGTH_TREATMENT;
import static org.cacekit.verification.simulation.DesignParameter.SUBGROUPS;
import static org.cacekit.verification.simulation.DesignParameter.SUBGROUP_EFFECT_GAP;
import static org.cacekit.verification.simulation.DesignParameter.TRUE_ODDS_RATIO;
import static org.cacekit.verification.simulation.DesignParameter.WEIGHT_EFFECT;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.JumpableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** The model of {@link Scenario}, as code. StrictMath makes a seed give the same trial on every machine. */
final class Generator {
    private static final int SMALLEST_LOGNORMAL = 5;

    private final Scenario scenario;
    private final Randomization assignment;
    private final Times times;
    private final Logit ifTreated;
    private final Logit ifControl;
    private final double xClusterSd;
    private final double xPersonSd;
    private final double blockSd;
    private final double clusterSd;
    private final double effectSd;
    private final double personSd;

    /** One arm's logit of receipt, or of attrition, on x1 + x2. A block may shift its log odds. */
    private record Logit(double rate, double slope) {
        double chance(double x, double shift) {
            return rate == 0 || rate == 1 ? rate : rate / (rate + (1 - rate) * StrictMath.exp(-slope * x - shift));
        }
    }

    Generator(Scenario scenario) {
        this.scenario = scenario;
        assignment = new Randomization(scenario);
        times = new Times(scenario);
        // The outcome has variance 1, of which each of the two covariates explains half of R squared.
        double xVariance = scenario.get(R_SQUARED) / 2;
        double unexplained = 1 - scenario.get(R_SQUARED);
        double between = unexplained * inUse(ICC);
        xClusterSd = Math.sqrt(xVariance * inUse(COVARIATE_ICC));
        xPersonSd = Math.sqrt(xVariance * (1 - inUse(COVARIATE_ICC)));
        blockSd = Math.sqrt(between * inUse(BLOCK_ICC));
        clusterSd = Math.sqrt(between * (1 - inUse(BLOCK_ICC)));
        effectSd = Math.sqrt(between * inUse(EFFECT_VARIANCE));
        personSd = Math.sqrt(unexplained - between);
        ifTreated =
                receipt(scenario.get(RECEIPT_RATE_TREATMENT), scenario.get(STRENGTH_TREATMENT), Math.sqrt(xVariance));
        ifControl = receipt(scenario.get(RECEIPT_RATE_CONTROL), scenario.get(STRENGTH_CONTROL), Math.sqrt(xVariance));
    }

    /** Returns streams that never overlap. The first few are the same however many there are. */
    static List<UniformRandomProvider> streams(long seed, int count) {
        return ((JumpableUniformRandomProvider) RandomSource.XO_SHI_RO_256_PP.create(seed))
                .jumps(count)
                .toList();
    }

    SimulatedTrial draw(UniformRandomProvider random) {
        return new Draw(random).trial();
    }

    private double inUse(DesignParameter parameter) {
        return scenario.uses(parameter) ? scenario.get(parameter) : 0;
    }

    private Logit receipt(double rate, double strength, double sd) {
        double change = scenario.strengthScale() == Scenario.StrengthScale.PAPER ? strength * sd : strength / sd;
        return new Logit(rate, change / (rate * (1 - rate)));
    }

    /** Returns the chance of receipt under control, given receipt under treatment and the two arms' own chances. */
    private double linked(boolean r1, double e1, double e0) {
        double odds = scenario.get(TRUE_ODDS_RATIO);
        if (odds == 1) {
            return e0;
        }
        // The root of p (1 - e1 - e0 + p) = odds (e1 - p) (e0 - p), over the odds so that infinity needs no case.
        double b = 1 / odds + (1 - 1 / odds) * (e1 + e0);
        double root = Math.sqrt(Math.max(0, b * b - 4 * (1 - 1 / odds) * e1 * e0));
        double both = b > 0 ? 2 * e1 * e0 / (b + root) : (b - root) / (2 * (1 - 1 / odds));
        return r1 ? both / e1 : (e0 - both) / (1 - e1);
    }

    /** One trial in the making. */
    private final class Draw {
        private final UniformRandomProvider random;
        private final ZigguratSampler.NormalizedGaussian normal;
        private final int[] sizes;
        private final Columns columns;
        private final Truth truth = new Truth();
        private int row;

        Draw(UniformRandomProvider random) {
            this.random = random;
            normal = ZigguratSampler.NormalizedGaussian.of(random);
            sizes = new int[assignment.clusters()];
            for (int j = 0; j < sizes.length; j++) {
                sizes[j] = j < scenario.count(LARGE_CLUSTERS) ? scenario.count(LARGE_CLUSTER_SIZE) : size();
            }
            columns = new Columns(scenario, Arrays.stream(sizes).reduce(0, Math::addExact));
        }

        SimulatedTrial trial() {
            int cluster = 0;
            for (int block = 0; block < assignment.blocks(); block++) {
                double level = blockSd * normal.sample();
                for (boolean treated : assignment.draw(block, random)) {
                    addCluster(block, cluster++, treated, level + clusterSd * normal.sample());
                }
            }
            times.observe(columns, random);
            if (scenario.has(ATTRITION_RATE_TREATMENT) || scenario.has(ATTRITION_RATE_CONTROL)) {
                loseOutcomes();
            }
            if (scenario.has(DesignParameter.GAP_RATE)) {
                loseCovariates();
            }
            return new SimulatedTrial(columns.table(), truth);
        }

        private void loseCovariates() {
            Logit gaps = new Logit(scenario.get(DesignParameter.GAP_RATE), scenario.get(DesignParameter.GAP_SLOPE));
            for (int i = 0; i < columns.outcome.length; i++) {
                if (random.nextDouble() < gaps.chance(columns.covariates[1][i], 0)) {
                    columns.covariates[0][i] = Double.NaN;
                }
            }
        }

        /** It comes after all else is drawn, so that a seed gives the same people with and without attrition. */
        private void loseOutcomes() {
            Logit treated = new Logit(scenario.get(ATTRITION_RATE_TREATMENT), scenario.get(ATTRITION_SLOPE_TREATMENT));
            Logit controls = new Logit(scenario.get(ATTRITION_RATE_CONTROL), scenario.get(ATTRITION_SLOPE_CONTROL));
            for (int i = 0; i < columns.outcome.length; i++) {
                if (random.nextDouble() < (columns.treatment[i] == 1 ? treated : controls).chance(x(i), 0)) {
                    columns.outcome[i] = Double.NaN;
                }
            }
        }

        private double x(int person) {
            return columns.covariates[0][person] + columns.covariates[1][person];
        }

        private int size() {
            if (scenario.has(PEOPLE)) {
                return 1;
            }
            if (scenario.clusterSizes() == Scenario.ClusterSizes.UNIFORM) {
                return random.nextInt(scenario.count(MIN_CLUSTER_SIZE), scenario.count(MAX_CLUSTER_SIZE) + 1);
            }
            double logSize = scenario.get(LOG_SIZE_MEAN) + scenario.get(LOG_SIZE_SD) * normal.sample();
            return Math.max(SMALLEST_LOGNORMAL, (int) Math.rint(StrictMath.exp(logSize)));
        }

        private void addCluster(int block, int cluster, boolean treated, double u) {
            int end = row + sizes[cluster];
            Arrays.fill(columns.block, row, end, block + 1);
            Arrays.fill(columns.cluster, row, end, cluster + 1);
            Arrays.fill(columns.treatment, row, end, treated ? 1 : 0);
            for (double[] x : columns.covariates) {
                double shared = xClusterSd * normal.sample();
                for (int i = row; i < end; i++) {
                    x[i] = shared + xPersonSd * normal.sample();
                }
            }
            double theta = effectSd * normal.sample();
            double position = Randomization.position(block, assignment.blocks());
            double serviceEffect = scenario.get(SERVICE_EFFECT_TREATMENT) + scenario.get(BLOCK_EFFECT_GAP) * position;
            for (; row < end; row++) {
                addPerson(treated, position, treated ? u + theta : u, serviceEffect + drawWeight() + drawSubgroup());
            }
        }

        private void addPerson(boolean treated, double blockPosition, double clusterLevel, double serviceEffect) {
            double x = x(row);
            double uptake = scenario.get(BLOCK_UPTAKE_GAP) * blockPosition;
            double mean = scenario.get(OUTCOME_MEAN) + scenario.get(BLOCK_OUTCOME_GAP) * blockPosition;
            double e1 = ifTreated.chance(x, uptake);
            boolean r1 = random.nextDouble() < e1;
            boolean r0 = random.nextDouble() < linked(r1, e1, ifControl.chance(x, uptake));
            double gain1 = scenario.get(OFFER_EFFECT) + (r1 ? serviceEffect + scenario.get(EFFECT_SLOPE) * x : 0);
            double gain0 = r0 ? scenario.get(SERVICE_EFFECT_CONTROL) : 0;
            double offset = scenario.outcomeModel() == Scenario.OutcomeModel.TREATED_ONLY ? gain0 : 0;
            columns.receipt[row] = (treated ? r1 : r0) ? 1 : 0;
            columns.outcome[row] =
                    ((treated ? gain1 : gain0) - offset) + x + clusterLevel + personSd * normal.sample() + mean;
            double noise = Math.sqrt(1 - scenario.get(R_SQUARED));
            double asControl = times.expected(mean + gain0 - offset + x, noise);
            double effect = scenario.has(DesignParameter.HORIZON)
                    ? times.expected(mean + gain1 - offset + x, Math.hypot(noise, effectSd)) - asControl
                    : gain1 - gain0;
            truth.add(r1, r0, columns.weight[row], effect, asControl);
        }

        /** Gives the person a survey weight, and returns what it adds to the service effect. */
        private double drawWeight() {
            double sd = scenario.get(LOG_WEIGHT_SD);
            if (sd == 0) {
                columns.weight[row] = 1;
                return 0;
            }
            double z = normal.sample();
            columns.weight[row] = StrictMath.exp(sd * z - sd * sd / 2);
            return scenario.get(WEIGHT_EFFECT) * z;
        }

        /** Gives the person a subgroup, and returns what it adds to the service effect. */
        private double drawSubgroup() {
            int count = scenario.count(SUBGROUPS);
            if (count == 0) {
                return 0;
            }
            int subgroup = random.nextInt(count);
            columns.subgroup[row] = subgroup + 1;
            return scenario.get(SUBGROUP_EFFECT_GAP) * Randomization.position(subgroup, count);
        }
    }
}
