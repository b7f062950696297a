"""`stringpred conform` on real programs: the examples, and ones that misbehave as processes."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from stringpred_spec.language.profiles import Profile
from stringpred_spec.oracle import conform
from stringpred_spec.oracle.cases import cases
from stringpred_spec.oracle.requests import OPS, length_of, sigma_of

EXAMPLES = Path(__file__).parents[3] / "examples"
STRINGPRED = [sys.executable, "-m", "stringpred_spec"]
PATIENT = ["--timeout", "600"]

PROGRAM = """
import json, os, signal, subprocess, sys, time
def say(reply): print(json.dumps(reply), flush=True)
def lz77(x):
    x, lengths, i = "".join(map(chr, x)), [], 0
    while i < len(x):
        n = 1
        while i + n < len(x) and x.find(x[i : i + n + 1], 0, i + n) >= 0: n += 1
        lengths.append(n); i += n
    return lengths
hello = dict(protocol=1, name="mock", ops=dict(lz77=dict(max_length=4)))
{start}
for line in sys.stdin:
    request = json.loads(line)
    if request["op"] == "hello":
        say(dict(id=request["id"], **hello))
        continue
    word = request["word"]
    reply = dict(id=request["id"], lengths=lz77(word))
    if {when}:
        {act}
    say(reply)
{end}
"""
SLEEPER = (
    "open('pids', 'a').write('%d %d ' % (os.getpid(), "
    "subprocess.Popen(['sleep', '600'], start_new_session={}).pid))"
)


@pytest.fixture(autouse=True)
def in_a_scratch_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)


def mock(act="pass", when="len(word) >= 3", start="", end=""):
    source = PROGRAM.format(act=act, when=when, start=start, end=end)
    Path("mock.py").write_text(source)
    return [sys.executable, "-IS", "mock.py"]


def failure_of(cli, program, *options):
    done = cli("conform", "--json", *options, "--", *program)
    assert (done.status, done.json["passed"]) == (1, False)
    (failure,) = done.json["failures"]
    assert {"op", "request", "got", "allowed"} <= set(failure)
    return failure


def replay(cli, failure):
    return cli("conform", "--json", *shlex.split(failure["replay"])[2:]).json["failures"][0]


def survivors():
    def running(pid):
        try:
            return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    pids, deadline = list(map(int, Path("pids").read_text().split())), time.monotonic() + 20
    assert pids
    while any(map(running, pids)) and time.monotonic() < deadline:
        time.sleep(0.02)
    return list(filter(running, pids))


def test_the_c_program_passes(cli):
    if not shutil.which("cc") and not os.environ.get("CI"):
        pytest.skip("there is no C compiler")
    subprocess.run(["cc", "-std=c99", "-O2", "-o", "lzp", EXAMPLES / "lzp.c"], check=True)
    done = cli("conform", "--strict", "--json", *PATIENT, "--", "./lzp")
    assert (done.status, done.json["failures"]) == (0, [])
    assert [op["op"] for op in done.json["ops"] if op["longest"] > 2**17] == ["lz77", "lzp"]


def test_the_python_adapter_passes_and_what_was_skipped_is_said(cli):
    done = cli("conform", "--strict", *PATIENT, "--", sys.executable, EXAMPLES / "adapter.py")
    assert done.status == 0
    assert "past its max_length of 2000" in done.out
    assert "not declared: klz77, hdp, plurality, slc, ac, index, lzp_step" in done.out


def test_pydivsufsort_passes(cli):
    done = cli("conform", *PATIENT, "--", sys.executable, EXAMPLES / "pydivsufsort_adapter.py")
    assert (done.status, done.out.splitlines()[-1][:6]) == (0, "PASSED")


def test_nolzss_fails_on_overlap(cli):
    program = [sys.executable, EXAMPLES / "nolzss_adapter.py"]
    failure = failure_of(cli, program, "--shrink-seconds", "0", *PATIENT)
    assert failure["request"]["word"] == [0, 0, 0]
    assert (failure["got"], failure["allowed"]) == ([1, 1, 1], [[1, 2]])


def test_the_reference_passes_the_longest_short_case_of_each_op_and_target():
    """tests/zoo has the whole run."""
    short = (c for op in OPS for c in cases(op, Profile.QUICK) if length_of(c.request) <= 300)
    some = {(c.request["op"], c.target): c.request for c in short if sigma_of(c.request) <= 300}
    replay = [
        request for request in some.values() if length_of(request) <= 12 or "measure" not in request
    ]
    report = conform([*STRINGPRED, "serve", *PATIENT], strict=True, timeout=600, replay=replay)
    assert (report.failures, [coverage.op for coverage in report.ops]) == ((), list(OPS))


@pytest.mark.parametrize(
    ("act", "kind", "said"),
    [
        ("reply['lengths'] = [3]", "wrong", "factor 0"),
        ("reply['lengths'] = [1.0, 2.0]", "malformed", "1.0, not an integer"),
        ("reply['lengths'][0] = True", "malformed", "true, not an integer"),
        ("reply['lengths'] = [float('nan')]", "malformed", "NaN"),
        ("print('{\"id\": %d, \"lengths\": [1e999]}' % reply['id'])", "malformed", "an integer"),
        ("del reply['lengths']", "malformed", "lacks the key lengths"),
        ("reply = [1, 2]", "malformed", "not a JSON object"),
        ("print('debug: here')", "malformed", "log to standard error"),
        ("os.write(1, b'\\xff\\n')", "malformed", "not UTF-8"),
        ("print('[' * 200000)", "malformed", "nested too deeply"),
        ("reply['id'] += 1", "wrong-id", "has the id"),
        ("reply['id'] = str(reply['id'])", "wrong-id", 'has the id "'),
        ("del reply['id']", "wrong-id", "no id"),
        ("reply['error'] = 'too_large'", "refused", "within its declared limits"),
        ("while True: os.write(1, b' ' * 65536)", "oversized", "longer than"),
        ("sys.exit(0)", "crash", "exited with status 0"),
        ("os.kill(os.getpid(), signal.SIGKILL)", "crash", "killed by signal 9"),
    ],
)
def test_a_bad_reply_is_named_and_shrunk(cli, act, kind, said):
    failure = failure_of(cli, mock(act), *PATIENT)
    assert (failure["kind"], failure["request"]["word"]) == (kind, [0, 0, 0])
    assert said in failure["message"]


def test_a_crash_shows_its_status_and_the_end_of_standard_error(cli):
    program = mock("sys.stderr.write('x' * 10**6 + '\\n[red]\\x1b[2Jboom'); sys.exit(7)")
    done = cli("conform", *PATIENT, "--", *program)
    assert "exit status 7" in done.out
    assert "[red]\\x1b[2Jboom" in done.out
    assert len(done.out) < 4000


def test_standard_error_is_only_a_log(cli):
    program = mock("os.write(2, b'\\xff' * 200000)", start="hello['ops']['lz77']['max_sigma'] = 2")
    assert cli("conform", *PATIENT, "--", *program).status == 0


def shell_mock(script):
    """A shell starts at once even on a busy machine, so a short timeout is safe."""
    hello = '{"id":0,"protocol":1,"name":"sh","ops":{"lz77":{}}}'
    return ["sh", "-c", f"read line; hello='{hello}'; {script}"]


@pytest.mark.parametrize(
    ("script", "kind", "said"),
    [
        ('echo "$hello"; sleep 600', "hang", "no reply came"),
        ('echo "$hello"; while :; do echo log >&2; sleep 0.01; done', "hang", "no reply came"),
        ('cat >/dev/null; echo "$hello"', "unflushed", "flush standard output"),
        ('printf %s "$hello"; cat >/dev/null', "unflushed", "no newline"),
        ("exec >&-; sleep 600", "crash", "closed its standard output"),
    ],
)
def test_silence_is_named(cli, script, kind, said):
    failure = failure_of(cli, shell_mock(script), "--timeout", "1.5")
    assert failure["kind"] == kind
    assert said in failure["message"]


def test_a_program_that_stops_reading_does_not_block_a_long_request(cli):
    request = f'{{"op":"lz77","word":{[0] * 300_000}}}'
    program = shell_mock('echo "$hello"; sleep 600')
    failure = failure_of(cli, program, "--timeout", "1.5", "--request", request)
    assert "did not read the request" in failure["message"]


@pytest.mark.parametrize(
    ("start", "kind"),
    [
        ("sys.exit(3)", "crash"),
        ("hello['protocol'] = 2", "malformed"),
        ("hello['ops'] = ['lz77']", "malformed"),
        ("hello['ops']['lz77']['max_length'] = 1e6", "malformed"),
        ("hello = dict(error='unsupported')", "refused"),
        ("hello['ops'] = {}", "nothing-tested"),
        ("hello['ops'] = dict(LZ77={})", "nothing-tested"),
        ("hello['ops']['lz77']['max_sigma'] = 0", "nothing-tested"),
    ],
)
def test_a_bad_hello_never_passes(cli, start, kind):
    failure = failure_of(cli, mock(start=start), *PATIENT)
    assert (failure["op"], failure["kind"]) == ("hello", kind)


@pytest.mark.parametrize(("end", "kind"), [("sys.exit(1)", "crash"), ("print('bye')", "malformed")])
def test_the_end_is_checked_too(cli, end, kind):
    assert failure_of(cli, mock(end=end), *PATIENT)["kind"] == kind


def test_unknown_limits_are_pointed_out(cli):
    done = cli("conform", *PATIENT, "--", *mock(start="hello['ops']['lz77']['maxSigma'] = 2"))
    assert done.status == 0
    assert 'unknown limit "maxSigma" of lz77' in done.out


def test_a_short_failure_replays_from_the_command_line(cli):
    failure = failure_of(cli, mock("reply['lengths'] = [3]"), *PATIENT)
    assert "--request" in failure["replay"]
    assert replay(cli, failure)["request"] == failure["request"]
    mock()
    assert cli(*shlex.split(failure["replay"])[1:]).status == 0


def test_a_long_failure_is_saved_and_replays_from_its_file(cli):
    start = "hello['ops']['lz77']['max_length'] = 300"
    program = mock("reply['lengths'] = []", "len(word) > 250", start)
    failure = failure_of(cli, program, "--save-to", "new/place", *PATIENT)
    assert failure["request"]["word"] == [0] * 251
    assert Path(failure["saved"]).parent == Path("new/place")
    assert replay(cli, failure)["request"] == failure["request"]
    piped = subprocess.run(program, input=Path(failure["saved"]).read_bytes(), capture_output=True)
    assert piped.stdout.splitlines()[-1] == b'{"id": 1, "lengths": []}'


def test_state_left_from_an_earlier_request_is_replayed_with_it(cli):
    act = "reply['lengths'] = cache.setdefault((len(word), sum(word)), reply['lengths'])"
    failure = failure_of(cli, mock(act, start="cache = {}"), *PATIENT)
    assert failure["earlier"]
    assert replay(cli, failure)["request"] == failure["request"]


def test_a_version_1_replay_file_still_opens_and_a_later_one_is_refused(cli):
    sample = Path(__file__).parents[1] / "oracle/data/replay-v1.jsonl"
    assert cli("conform", "--replay", sample, *PATIENT, "--", *mock()).status == 0
    Path("later").write_text(sample.read_text().replace('"version":1', '"version":2'))
    assert cli("conform", "--replay", "later", "--", *mock()).refused("reads version 1, not 2")


@pytest.mark.parametrize("own_session", [False, True])
@pytest.mark.parametrize("act", ["pass", "os._exit(1)"])
def test_no_process_is_left(cli, act, own_session):
    program = mock(act, start=SLEEPER.format(own_session))
    done = cli("conform", "--shrink-seconds", "0", *PATIENT, "--", *program)
    assert done.status == (act != "pass")
    assert survivors() == []


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_no_process(number):
    program = mock(start=SLEEPER.format(False) + "; open('ready', 'w'); time.sleep(600)")
    with subprocess.Popen(
        [*STRINGPRED, "conform", *PATIENT, "--", *program],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while not Path("ready").exists() and process.poll() is None:
            time.sleep(0.02)
        process.send_signal(number)
        assert b"Traceback" not in process.communicate()[1]
    assert process.returncode == 128 + number
    assert survivors() == []


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "give the command"),
        (["--", "./no-such-program"], "cannot run ./no-such-program"),
        (["--", "python mock.py"], "each argument separately"),
        (["--", "mock.py"], "write ./mock.py"),
        (["--", "./mock.py"], "Permission denied"),
        (["--op", "lz78", "--", "true"], "no op 'lz78'"),
        (["--timeout", "nan", "--", "true"], "positive number"),
        (["--request", "{", "--", "true"], "not JSON"),
        (["--request", '{"op":"lz77","word":[-1]}', "--", "true"], "word[0]"),
        (["--replay", "absent", "--", "true"], "cannot read absent"),
    ],
)
def test_bad_input_is_refused(cli, arguments, cause):
    mock()
    assert cli("conform", *arguments).refused(cause)


def test_a_program_that_is_still_computing_is_not_told_to_flush(cli):
    act = "end = time.time() + 2.5\n        while time.time() < end: pass"
    request = ["--request", '{"op":"lz77","word":[0,0,0]}']
    assert failure_of(cli, mock(act), "--timeout", "2", *request)["kind"] == "hang"


@pytest.mark.parametrize(
    ("act", "options"),
    [("time.sleep(600)", ["--timeout", "1"]), ("sys.exit(3)", ["--shrink-seconds", "0"])],
)
def test_the_replay_of_a_failure_on_a_later_request_fails_too(cli, act, options):
    failure = failure_of(cli, mock(act, when="request['id'] == 3"), *options)
    assert len(failure["earlier"]) == 2
    assert replay(cli, failure)["kind"] == failure["kind"]


def test_an_op_that_was_named_must_be_tested(cli):
    failure = failure_of(cli, mock(), "--op", "lz77", "--op", "lzp")
    assert (failure["kind"], failure["message"][:18]) == ("nothing-tested", "lzp was not tested")


def test_a_file_is_no_place_to_save_to(cli):
    assert cli("conform", "--save-to", "mock.py", "--", *mock()).refused("not a directory")
