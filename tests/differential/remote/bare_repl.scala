// Runs inside spark-shell, and answers the requests of `repl.Repl`. Each notebook gets an
// interpreter of its own, which has none of the shell's `spark`, `sc` or imports.
object BareRepl {
  import java.io.{ByteArrayOutputStream, PrintStream, PrintWriter, StringWriter}
  import java.net.Socket
  import java.util.{Map => JavaMap}
  import scala.tools.nsc.Settings
  import scala.tools.nsc.interpreter.{IMain, Results}
  import scala.util.Try

  import com.fasterxml.jackson.databind.ObjectMapper
  import org.apache.spark.sql.SparkSession

  private val messages = new StringWriter
  private var interpreter: IMain = _

  // Scala 2.12's constructor takes the writer, and 2.13's a reporter that holds it.
  private def newInterpreter(settings: Settings, writer: PrintWriter): IMain = {
    def make(made: Class[_], second: AnyRef) = made.getConstructors
      .flatMap(each => Try(each.newInstance(settings, second).asInstanceOf[AnyRef]).toOption)
      .head
    val reporter = Try(Class.forName("scala.tools.nsc.interpreter.shell.ReplReporterImpl"))
    make(classOf[IMain], reporter.map(make(_, writer)).getOrElse(writer)).asInstanceOf[IMain]
  }

  private def start(): JavaMap[String, Any] = {
    SparkSession.getDefaultSession.foreach(_.stop())
    SparkSession.clearActiveSession()
    SparkSession.clearDefaultSession()
    if (interpreter != null) interpreter.close()
    val settings = new Settings
    settings.usejavacp.value = true
    // As in Livy and Toree. Without it, a task of Scala 2.12 waits forever for its cell's object.
    settings.Yreplclassbased.value = true
    // The shell's own class loader holds classes with the names that this one will make.
    settings.embeddedDefaults(classOf[SparkSession].getClassLoader)
    interpreter = newInterpreter(settings, new PrintWriter(messages))
    JavaMap.of("data", JavaMap.of())
  }

  private def run(code: String): JavaMap[String, Any] = {
    val printed = new ByteArrayOutputStream
    messages.getBuffer.setLength(0)
    val result = Console.withOut(new PrintStream(printed, true, "UTF-8")) {
      interpreter.interpret(code + "\n()")
    }
    if (result == Results.Success) JavaMap.of("data", JavaMap.of("text/plain", printed.toString("UTF-8")))
    else JavaMap.of("error", s"$result: $messages")
  }

  def serve(): Unit = {
    val json = new ObjectMapper
    val socket = new Socket("127.0.0.1", sys.env("REPL_PORT").toInt)
    val replies = new PrintStream(socket.getOutputStream, true, "UTF-8")
    for (line <- scala.io.Source.fromInputStream(socket.getInputStream, "UTF-8").getLines()) {
      val request = json.readTree(line)
      val reply = if (request.has("code")) run(request.get("code").asText) else start()
      replies.println(json.writeValueAsString(reply))
    }
  }
}

try BareRepl.serve() finally sys.exit()
