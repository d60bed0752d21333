package dev.lff.io.internal.json;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;

/**
 * Numbers as one Base64 string of little-endian doubles. That takes half the room of decimals, and
 * needs no object for each number.
 */
final class PackedNumbers {
  private PackedNumbers() {}

  static String pack(double[] numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(numbers);
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  static double[] unpack(Field field) {
    byte[] bytes = field.make(() -> Base64.getDecoder().decode(field.asText()));
    field.require(bytes.length % Double.BYTES == 0, "Base64 of 8 bytes for each number");
    double[] numbers = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(numbers);
    field.require(Arrays.stream(numbers).allMatch(Double::isFinite), "finite numbers");
    return numbers;
  }
}
