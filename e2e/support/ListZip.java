import java.io.BufferedInputStream;
import java.io.PrintStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Reads a ZIP from standard input, which checks each size and CRC, and prints a line for each entry. */
public class ListZip {
  public static void main(String[] arguments) throws Exception {
    var out = new PrintStream(System.out, false, "UTF-8");
    var block = new byte[1 << 16];
    var zip = new ZipInputStream(new BufferedInputStream(System.in, block.length)) {
      {
        // The usual 512 bytes make gigabytes slow.
        buf = new byte[1 << 16];
        in = new java.io.PushbackInputStream(in, buf.length);
      }
    };
    for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
      long size = 0;
      for (int count; (count = zip.read(block)) > 0; ) size += count;
      out.println(entry.getName() + "\t" + size + "\t" + entry.getLastModifiedTime());
    }
    System.in.transferTo(java.io.OutputStream.nullOutputStream());
    out.flush();
  }
}
