"""Talks to the real kernel as JupyterLab does. The argument names the check to make."""

import sys

from jupyter_client.manager import start_new_kernel

manager, client = start_new_kernel(kernel_name="tpb", startup_timeout=180)


def execute(code, on_message=lambda message: None):
    messages = []

    def keep(message):
        messages.append(message)
        on_message(message)

    client.execute_interactive(code, output_hook=keep, timeout=180)
    return messages


def value(code):
    messages = execute(code)
    results = [m["content"]["data"] for m in messages if m["msg_type"] == "execute_result"]
    noise = [m["content"] for m in messages if m["msg_type"] in ("error", "stream")]
    assert results and not noise, (code, noise)
    return results[0]


def rendering():
    execute("""var result = Optimizers.tpb().run(Problem.builder().name("<i>p</i>")
        .variable("größe", 0, 1).minimize("<b>cost</b>").maximize("gain")
        .build(x -> new double[] {x[0], x[0]}), 20);""")
    for code in ("result", "Tables.front(result)", "result.model()", "result.model().at(1, 1)"):
        html = value(code)["text/html"]
        assert "&lt;b&gt;cost" in html and "größe" in html, html
        assert "<b>" not in html and "<i>" not in html, html
    for code in ("Plots.front(result)", "Plots.front(result).charts().get(0)"):
        assert value(code)["image/png"].startswith("iVBOR")
    assert value("new double[] {1, 2}")["text/plain"] == "[1.0, 2.0]"


def interrupt():
    """The bar moves in place, and after an interrupt the variable holds what was evaluated."""
    bars = []

    def interrupt_once_moving(message):
        if message["msg_type"] in ("display_data", "update_display_data"):
            bars.append(message)
            if len(bars) == 3:
                manager.interrupt_kernel()

    execute(
        """var slow = Problem.builder().variable("x", 0, 1).minimize("f").minimize("g")
            .build(x -> { Thread.sleep(100); return new double[] {x[0], -x[0]}; });
        var result = Optimizers.random().run(slow, 10000);""",
        interrupt_once_moving,
    )
    assert [bar["msg_type"] for bar in bars[:2]] == ["display_data", "update_display_data"]
    assert len({bar["content"]["transient"]["display_id"] for bar in bars}) == 1
    assert "/10000" in bars[2]["content"]["data"]["text/plain"]
    execute("for (int i = 0; i < 600 && result == null; i++) Thread.sleep(100);")
    assert value("result.stopReason()")["text/plain"] == "INTERRUPTED"
    assert 0 < int(value("result.evaluations().size()")["text/plain"]) < 10000
    assert value("Notebook.lastResult() == result")["text/plain"] == "true"
    execute("""Optimizer faulty = e -> { e.evaluate(e.box().centre()); e.evaluate(null); };
        Plots.front(faulty.run(slow, 5))""")
    assert value("Notebook.lastResult().evaluations().size()")["text/plain"] == "1"


try:
    {"rendering": rendering, "interrupt": interrupt}[sys.argv[1]]()
finally:
    client.stop_channels()
    manager.shutdown_kernel(now=True)
