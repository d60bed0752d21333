package dev.lff.io.internal.json;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VersionsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void everyVersionUpToTheCurrentIsRead(int version) {
    assertThat(Versions.objection("network", version, 3)).isEmpty();
  }

  @Test
  void aLaterVersionIsCalledNewer() {
    assertThat(Versions.objection("network", 4, 3).orElseThrow())
        .contains("network has format version 4", "newer than this release", "versions 1 to 3");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, 1.5, Double.NaN, Double.POSITIVE_INFINITY})
  void whatIsNoVersionIsNotCalledNewer(double version) {
    assertThat(Versions.objection("network", version, 3).orElseThrow())
        .contains("whole number")
        .doesNotContain("newer");
  }
}
