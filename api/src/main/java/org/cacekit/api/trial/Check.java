package org.cacekit.api.trial;

import java.util.List;
import java.util.Map;
import org.cacekit.api.Component;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Warning;

/**
 * A test that every analysis runs on its own estimates, unless {@code --checks off} is given. It changes no number.
 * What it finds is a {@link Warning} that names the estimates in doubt, and each of them then carries the code.
 */
public interface Check extends Component {
    /**
     * Returns the numbers that it will ask {@link Evidence#estimate} for. They are then solved and assessed in the same
     * passes over the data as the estimates, which only saves time.
     *
     * @param reported the estimands that the analysis is to report, by their estimators' ids
     * @throws UnavailableException if the check does not apply to this trial
     */
    default List<Estimand> estimands(Trial trial, Map<String, Estimand> reported) {
        return List.of();
    }

    /**
     * Returns the caveats, or none if it finds nothing.
     *
     * @throws UnavailableException if the check does not apply to this trial
     */
    List<Warning> examine(Evidence evidence);
}
