package org.cacekit.cli.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.cacekit.api.Component;
import org.cacekit.api.Setting;
import org.cacekit.cli.internal.Invocation;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Json;
import org.junit.jupiter.api.Test;

class ListingTest {
    private record Capped(String id, String description) implements Component {
        @Override
        public List<Setting<?>> settings() {
            return List.of(Setting.number("cap", 0.9, "the largest weight"));
        }
    }

    @Test
    void aSettingHasItsTypeAndDefaultInEachFormat() {
        Listing listing = new Listing(Map.of("receipt_models", List.of(new Capped("capped", "a logit"))), new Json());

        assertThat(listing.document().parts())
                .contains(new Document.Bullets(
                        List.of("capped: a logit", "--set capped.cap=<number>: the largest weight (default: 0.9)")));
        assertThat(listing.csv().text()).contains("\nsettings,capped.cap,the largest weight,,number,0.9\n");
        assertThat(listing.json().text())
                .containsIgnoringWhitespaces("\"name\": \"cap\", \"type\": \"number\", \"default\": 0.9");
    }

    @Test
    void receiptModelsAndEstimatorsOnRequestAreShown() {
        assertThat(Invocation.words("list").out())
                .containsSubsequence("Receipt models", "- logit:", "- probit:")
                .containsPattern("- cace-t-lower:.*\\(on request\\)")
                .doesNotContainPattern("- cace-t:.*\\(on request\\)");
    }
}
