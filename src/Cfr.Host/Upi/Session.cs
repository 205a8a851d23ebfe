using System.Collections.Concurrent;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Upi;

/// <summary>
/// Speaks PioSOLVER's protocol with one client. One thread answers the commands in order, and gives a running solve a
/// slice of time whenever none is waiting. So replies and the solver's messages never overlap.
/// </summary>
internal sealed class Session : IDisposable
{
    private const int MostNestedScripts = 8;

    private static readonly string Version = typeof(Session).Assembly.GetName().Version!.ToString(3);

    private readonly ReplyWriter replies;
    private readonly TreeSlot slot = new();
    private readonly SolveCommands solve;
    private readonly Dictionary<string, Verb> verbs;
    private int scriptDepth;
    private bool hasExited;

    public Session(TextWriter output)
    {
        replies = new ReplyWriter(output);
        solve = new SolveCommands(slot, replies);
        var setup = new SetupCommands();
        Verb[] all =
        [
            Verb.Ok("is_ready", _ => { }),
            Verb.Ok("set_end_string STRING", request => replies.EndString = request.Arguments[0]),
            Verb.Ok("exit", _ => hasExited = true),
            Verb.Ok("load_script PATH", request => RunScript(request, isSilent: false)),
            Verb.Ok("load_script_silent PATH", request => RunScript(request, isSilent: true)),
            new("show_version", _ => [Version]),
            new($"echo {Verb.FreeText}", request => [request.Text]),
            .. setup.Verbs,
            .. new TreeCommands(slot, setup, solve).Verbs,
            .. solve.Verbs,
            .. new NodeCommands(slot, setup).Verbs,
            .. Categories.Verbs,
        ];
        verbs = all.ToDictionary(verb => verb.Name);
    }

    public IEnumerable<string> CommandNames => verbs.Keys;

    /// <summary>Answers until <c>exit</c> or the end of the input. Either ends a solve that is still running.</summary>
    public void Run(TextReader input)
    {
        // Clients read exactly three lines.
        replies.Tell($"Cfr {Version}", "speaking the Universal Poker Interface", "no registration is needed");
        BlockingCollection<string> lines = ReadInBackground(input);
        while (!hasExited && !lines.IsCompleted)
        {
            if (lines.TryTake(out string? line, solve.IsRunning ? 0 : Timeout.Infinite)) Answer(line);
            else solve.Advance();
        }
        if (!hasExited) solve.Stop();
    }

    public void Dispose() => slot.Dispose();

    /// <summary>The thread may wait for input for ever, so it does not keep the process alive.</summary>
    private static BlockingCollection<string> ReadInBackground(TextReader input)
    {
        BlockingCollection<string> lines = [];
        void Read()
        {
            // An input that breaks has ended.
            DiskError.Try(() =>
            {
                foreach (string line in Request.Lines(input))
                    lines.Add(line);
            });
            lines.CompleteAdding();
        }
        new Thread(Read) { IsBackground = true, Name = "Protocol input" }.Start();
        return lines;
    }

    private void Answer(string line)
    {
        try
        {
            Execute(line);
        }
        catch (Exception error)
        {
            replies.Reply([$"ERROR: {Failures.Describe(error)}"]);
        }
    }

    private void Execute(string line)
    {
        if (Request.Parse(line) is not { } request) return;
        if (!verbs.TryGetValue(request.Name, out Verb? verb))
        {
            string cure = Spelling.Suggest(request.Name, verbs.Keys);
            throw new InputException(Printable.Quote(request.Name), "Cfr has no such command", cure);
        }
        string[] reply = verb.Run(request);
        if (hasExited) return;
        replies.Reply(reply);
        solve.AnnounceStart();
    }

    /// <summary>The first error ends a script, since its later commands would work on the wrong tree.</summary>
    private void RunScript(Request request, bool isSilent)
    {
        if (scriptDepth == MostNestedScripts)
            throw request.Refuse($"scripts are nested more than {MostNestedScripts} deep", "Let no script load itself");
        string path = request.FilePath();
        using var script = new StreamReader(InputFile.Open(path));

        bool wasSilent = replies.IsSilent;
        replies.IsSilent |= isSilent;
        replies.IsInScript = true;
        scriptDepth++;
        int lineNumber = 0;
        try
        {
            foreach (string line in Request.Lines(script).TakeWhile(_ => !hasExited))
            {
                lineNumber++;
                Execute(line);
            }
        }
        catch (InputException error)
        {
            throw new InputException($"{path}:{lineNumber}: {error.Message}");
        }
        finally
        {
            scriptDepth--;
            replies.IsInScript = scriptDepth > 0;
            replies.IsSilent = wasSilent;
        }
    }
}
