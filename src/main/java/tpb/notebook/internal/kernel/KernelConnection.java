package tpb.notebook.internal.kernel;

import io.github.spencerpark.jupyter.channels.JupyterConnection;
import io.github.spencerpark.jupyter.channels.ShellHandler;
import io.github.spencerpark.jupyter.channels.ShellReplyEnvironment;
import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import io.github.spencerpark.jupyter.messages.Header;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.MessageType;
import io.github.spencerpark.jupyter.messages.publish.PublishDisplayData;
import io.github.spencerpark.jupyter.messages.publish.PublishStatus;
import io.github.spencerpark.jupyter.messages.publish.PublishStream;
import io.github.spencerpark.jupyter.messages.reply.ErrorReply;
import io.github.spencerpark.jupyter.messages.request.ExecuteRequest;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.time.StopWatch;
import org.zeromq.ZMQ;

/**
 * Adds what IJava leaves out of Jupyter's messaging specification: a request's {@code silent},
 * {@code store_history}, {@code user_expressions} and {@code stop_on_error}. It also limits what a
 * cell shows, since an endless loop would bury the messages of the later cells.
 */
final class KernelConnection extends JupyterConnection {
  private static final int OUTPUTS_AT_ONCE = 10_000;
  private static final int MILLIS_PER_FURTHER_OUTPUT = 20;

  /** A longer text counts as several outputs. */
  private static final int CHARACTERS_PER_OUTPUT = 1000;

  private final TpbKernel kernel;
  private final ShellHandler<ExecuteRequest> ijava;

  KernelConnection(KernelConnectionProperties properties, TpbKernel kernel)
      throws GeneralSecurityException {
    super(properties);
    this.kernel = kernel;
    kernel.becomeHandlerForConnection(this);
    ijava = getHandler(MessageType.EXECUTE_REQUEST);
    setHandler(MessageType.EXECUTE_REQUEST, (unused, message) -> execute(message));
    setHandler(MessageType.KERNEL_INFO_REQUEST, this::describeKernel);
  }

  /** IJava's own reply lacks the status, which every reply must have. */
  private void describeKernel(ShellReplyEnvironment replies, Message<?> request) {
    Map<String, Object> content = new HashMap<>(Map.of("status", "ok"));
    content.put("protocol_version", Header.PROTOCOL_VERISON);
    content.put("implementation", "ijava");
    content.put("implementation_version", "1.3.0");
    content.put("language_info", kernel.getLanguageInfo());
    content.put("banner", kernel.getBanner());
    content.put("help_links", kernel.getHelpLinks());
    replies.setBusyDeferIdle();
    replies.reply(reply(request, MessageType.KERNEL_INFO_REPLY, content));
  }

  private void execute(Message<ExecuteRequest> message) {
    ExecuteRequest request = message.getContent();
    Replies replies = new Replies(message);
    List<Message<?>> queued = new ArrayList<>();
    try {
      kernel.beginCell(request.getCode(), request.shouldStoreHistory() && !request.isSilent());
      ijava.handle(replies, message);
      // The queue is read before the reply is sent, so that it holds nothing sent in answer to it.
      while (replies.failed && request.shouldStopOnError() && !request.isSilent() && hasQueue()) {
        queued.add(shell.readMessage());
      }
      if (!request.isSilent()) {
        kernel.showWarnings(hasQueue());
      }
    } finally {
      replies.resolveDeferrals();
    }
    queued.forEach(this::answerWithoutExecuting);
  }

  private boolean hasQueue() {
    return (shell.getEvents() & ZMQ.Poller.POLLIN) != 0;
  }

  private <T> void answerWithoutExecuting(Message<T> message) {
    ShellReplyEnvironment replies = prepareReplyEnv(shell, message);
    ShellHandler<T> handler = getHandler(message.getHeader().getType());
    if (message.getContent() instanceof ExecuteRequest) {
      replies.setBusyDeferIdle();
      replies.reply(executeReply(message, "aborted", Map.of()));
    } else if (handler != null) {
      handler.handle(replies, message);
    }
    replies.resolveDeferrals();
  }

  private Message<?> executeReply(Message<?> request, String status, Map<String, ?> values) {
    Map<String, ?> content =
        Map.of("status", status, "execution_count", kernel.count(), "user_expressions", values);
    return reply(request, MessageType.EXECUTE_REPLY, content);
  }

  /** A map takes the place of IJava's class for the content, which cannot hold every field. */
  @SuppressWarnings({"unchecked", "rawtypes"})
  private static Message<?> reply(Message<?> request, MessageType type, Map<String, ?> content) {
    return new Message(request, type, content);
  }

  /** What IJava sends for one request to execute, corrected on its way out. */
  private final class Replies extends ShellReplyEnvironment {
    private final Message<ExecuteRequest> request;
    private final StopWatch watch = StopWatch.createStarted();
    private int outputs;
    private boolean warned;
    private boolean failed;

    Replies(Message<ExecuteRequest> request) {
      super(shell, stdin, iopub, request);
      this.request = request;
    }

    @Override
    public void publish(Message<?> message) {
      Object content = message.getContent();
      if (content instanceof PublishStatus || (!request.getContent().isSilent() && fits(content))) {
        super.publish(message);
      }
    }

    private synchronized boolean fits(Object content) {
      if (!(content instanceof PublishStream || content instanceof PublishDisplayData)) {
        return true;
      }
      if (kernel.threads.callerIsAbandoned()) {
        return false;
      }
      if (outputs < OUTPUTS_AT_ONCE + watch.getDuration().toMillis() / MILLIS_PER_FURTHER_OUTPUT) {
        int length = content instanceof PublishStream stream ? stream.getText().length() : 0;
        outputs += 1 + length / CHARACTERS_PER_OUTPUT;
        return true;
      }
      if (!warned) {
        warned = true;
        String text = "\nThis cell prints too fast, so some of its output is left out.\n";
        var warning = new PublishStream(PublishStream.StreamType.ERR, text);
        super.publish(new Message<>(request, MessageType.PUBLISH_STREAM, warning));
      }
      return false;
    }

    @Override
    public void reply(Message<?> message) {
      failed = message.getContent() instanceof ErrorReply;
      Map<String, Object> values = new HashMap<>();
      Map<String, String> expressions = request.getContent().getUserExpr();
      if (!failed && expressions != null) {
        expressions.forEach((name, code) -> values.put(name, kernel.userExpression(code)));
      }
      super.reply(failed ? message : executeReply(request, "ok", values));
    }
  }
}
