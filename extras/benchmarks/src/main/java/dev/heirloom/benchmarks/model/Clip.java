package dev.heirloom.benchmarks.model;

import java.util.ArrayList;
import java.util.List;

/** One small message, where the fixed cost of a document counts most. */
public record Clip(Media media, List<Image> images) {
  public record Media(
      String uri,
      String title,
      int width,
      int height,
      String format,
      long duration,
      long size,
      int bitrate,
      List<String> topics,
      Player player,
      String licence) {}

  public record Image(String uri, String title, int width, int height, Size size) {}

  public enum Player {
    BROWSER,
    NATIVE
  }

  public enum Size {
    SMALL,
    LARGE
  }

  static Clip sample() {
    String title = "Harbour at dawn";
    Media media =
        new Media(
            "http://example.org/harbour.mp4",
            title,
            1280,
            720,
            "video/mp4",
            5_400_000,
            734_003_200,
            1_048_576,
            new ArrayList<>(List.of("Navigation", "Lighthouse")),
            Player.NATIVE,
            "CC0");
    List<Image> images = new ArrayList<>();
    images.add(new Image("http://example.org/harbour_large.jpg", title, 1920, 1080, Size.LARGE));
    images.add(new Image("http://example.org/harbour_small.jpg", title, 480, 270, Size.SMALL));
    return new Clip(media, images);
  }
}
