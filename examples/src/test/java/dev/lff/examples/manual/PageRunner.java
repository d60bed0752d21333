package dev.lff.examples.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Compiles and runs a page's Java, and reports any fault at its line on the page. */
final class PageRunner {
  private final Page page;
  private final PageSource source;
  private final Path folder;

  private PageRunner(Page page, Path folder) {
    this.page = page;
    this.source = PageSource.of(page);
    this.folder = folder;
  }

  /** Runs the page, with the given folder as the place that its relative paths start from. */
  static void run(Page page, Path folder) throws IOException, ReflectiveOperationException {
    PageRunner runner = new PageRunner(page, folder);
    runner.compile();
    runner.execute();
  }

  private void compile() throws IOException {
    Path file = Files.write(folder.resolve(PageSource.CLASS + ".java"), source.text());
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> faults = new DiagnosticCollector<>();
    List<String> options =
        List.of("-proc:none", "-classpath", System.getProperty("java.class.path"));
    try (StandardJavaFileManager files = compiler.getStandardFileManager(faults, null, UTF_8)) {
      if (!compiler
          .getTask(null, files, faults, options, null, files.getJavaFileObjects(file))
          .call()) {
        throw new AssertionError(
            faults.getDiagnostics().stream()
                .map(fault -> place(fault.getLineNumber()) + ": " + fault.getMessage(Locale.ROOT))
                .collect(joining("\n")));
      }
    }
  }

  private void execute() throws IOException, ReflectiveOperationException {
    BiConsumer<Object, String> check = PageRunner::check;
    URL[] path = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      loader
          .loadClass(PageSource.CLASS)
          .getMethod("run", Path.class, BiConsumer.class)
          .invoke(null, folder, check);
    } catch (InvocationTargetException thrown) {
      int line =
          Arrays.stream(thrown.getCause().getStackTrace())
              .filter(frame -> frame.getClassName().startsWith(PageSource.CLASS))
              .mapToInt(StackTraceElement::getLineNumber)
              .findFirst()
              .orElse(1);
      throw new AssertionError(place(line) + ": " + thrown.getCause(), thrown);
    }
  }

  /** A number must round to the digits that are stated. */
  private static void check(Object actual, String stated) {
    boolean agrees =
        actual instanceof Number number
            ? Math.abs(number.doubleValue() - Double.parseDouble(stated))
                <= new BigDecimal(stated).ulp().doubleValue() / 2
            : String.valueOf(actual).equals(stated);
    if (!agrees) {
      throw new AssertionError("the page says " + stated + ", but the result is " + actual);
    }
  }

  private String place(long lineInSource) {
    return page.place(source.lineOnPage(lineInSource));
  }
}
