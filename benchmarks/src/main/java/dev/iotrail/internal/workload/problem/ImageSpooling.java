package dev.iotrail.internal.workload.problem;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import javax.imageio.ImageIO;

/** Pictures that ImageIO decodes through a temporary file each, or in memory. */
final class ImageSpooling implements Problem {
  private static final int SIDE = 32;
  private static final int DECODES = 300;

  @Override
  public void prepare(Path folder, int scale) throws IOException {
    BufferedImage icon = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_RGB);
    icon.setRGB(0, 0, SIDE, SIDE, new Random(1).ints((long) SIDE * SIDE).toArray(), 0, SIDE);
    ImageIO.write(icon, "png", folder.resolve("icon.png").toFile());
  }

  @Override
  public long faulty(Path folder, int scale) throws IOException {
    ImageIO.setCacheDirectory(folder.toFile());
    byte[] png = Files.readAllBytes(folder.resolve("icon.png"));
    long sum = 0;
    for (int i = 0; i < DECODES * scale; i++) {
      sum += ImageIO.read(new ByteArrayInputStream(png)).getRGB(i % SIDE, 0);
    }
    return sum;
  }

  @Override
  public long fixed(Path folder, int scale) throws IOException {
    ImageIO.setUseCache(false);
    byte[] png = Files.readAllBytes(folder.resolve("icon.png"));
    long sum = 0;
    for (int i = 0; i < DECODES * scale; i++) {
      sum += ImageIO.read(new ByteArrayInputStream(png)).getRGB(i % SIDE, 0);
    }
    return sum;
  }
}
