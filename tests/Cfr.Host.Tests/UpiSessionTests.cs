using System.Diagnostics;
using System.Text;
using Cfr.Host.Upi;
using static Cfr.Host.Tests.UpiScript;

namespace Cfr.Host.Tests;

/// <summary>The protocol's framing, its errors, its scripts and its launcher.</summary>
public sealed class UpiSessionTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("set_icm 1 2", "'set_icm': Cfr has no such command")]
    [InlineData("is_ready now", "Write is_ready.")]
    [InlineData("set_range OOP 1 1", "Give 1,326")]
    [InlineData("set_board 2c2c3d", "2c is on the board twice")]
    [InlineData("set_pot 10 20 5", "the third number")]
    [InlineData("add_line 0 1.5", "argument 2 cannot be '1.5'")]
    [InlineData("set_accuracy NaN", "argument 1 cannot be 'NaN'")]
    [InlineData("go 5 years", "The choices are seconds, steps")]
    [InlineData("show_node r:0:b7", "The choices are b50, c after r:0")]
    [InlineData("show_node \u001b[2J", "\\u001b[2J")]
    [InlineData("show_strategy r:0:b50:f", "nobody acts")]
    [InlineData("calc_ev BTN r:0", "The choices are OOP, IP")]
    [InlineData("set_strategy r:0 1 0", "Give 2,652")]
    [InlineData("load_tree \"no such", "a quote is not closed")]
    [InlineData("load_tree \"no such\"", "there is no such file")]
    public void A_bad_command_gets_one_error_line_and_changes_nothing(string command, string words)
    {
        string[][] replies = Ask(River, command, "build_tree", "show_node r:0:b50");
        Assert.StartsWith("ERROR", Assert.Single(replies[0]));
        Assert.Contains(words, replies[0][0]);
        Assert.Equal(["r:0:b50", "IP_DEC", "2c 2d 7h 8s 3c", "50 0 100"], replies[2][..4]);
    }

    [Fact]
    public void A_tree_that_cannot_be_built_names_its_command_and_leaves_the_last_tree()
    {
        string[][] replies = Ask([.. River, "add_line 0 70"], "build_tree", "show_effective_stack");
        Assert.StartsWith("ERROR: build_tree: 'add_line 0 70': ", Assert.Single(replies[0]));
        Assert.Equal(["50"], replies[1]);
    }

    [Fact]
    public void A_file_that_is_no_solution_is_neither_loaded_nor_replaced()
    {
        string path = folder.Write("mine.cfr", "a save of PioSOLVER");
        string[][] replies = Ask(River, $"load_tree \"{path}\"", $"dump_tree \"{path}\"");
        Assert.Contains("give that file to load_script", Assert.Single(replies[0]));
        Assert.Contains("would be lost", Assert.Single(replies[1]));
        Assert.Equal("a save of PioSOLVER", File.ReadAllText(path));
    }

    [Fact]
    public void Replies_have_no_end_string_until_one_is_set_and_exit_has_no_reply()
    {
        string[] lines = Printed("is_ready\r\n\n# a comment\nset_end_string \"THE END\"\nexit\nis_ready\n");
        Assert.Equal(["is_ready ok!", "set_end_string ok!", "THE END"], lines[3..]);
    }

    [Fact]
    public void A_header_line_cannot_pass_for_a_line_of_the_protocol()
    {
        string[] lines = ["add_info_line END", "add_info_line #Note#\u001b[2J"];
        Assert.Equal(["#END", "#Note#\\u001b[2J"], Ask([.. River, .. lines], "show_tree_info")[0]);
    }

    [Fact]
    public void The_solvers_last_message_ends_what_it_prints()
    {
        string[] lines = Printed(string.Join('\n', ["set_end_string END", .. River, "go 3 steps", "wait_for_solver"]));
        string[] solve = lines[Array.IndexOf(lines, "go ok!")..];
        Assert.Equal(["go ok!", "END", "SOLVER: started", "SOLVER:"], solve[..4]);
        Assert.Equal(["END", "SOLVER: stopped (steps done)", "wait_for_solver ok!", "END"], solve[^4..]);
    }

    [Fact]
    public void A_script_has_one_reply_and_ends_at_its_first_error()
    {
        string good = folder.Write("good.txt", string.Join("\r\n", ["\ufeff#Type#NoLimit", .. River, .. Solve]));
        string bad = folder.Write("bad.txt", "is_ready\nset_icm 1\nfree_tree\n");
        string endless = folder.Write("endless.txt", $"load_script \"{folder["endless.txt"]}\"");
        string[][] replies = Ask(
            [$"load_script_silent \"{good}\""],
            $"load_script \"{bad}\"", $"load_script_silent \"{endless}\"", "calc_results");

        Assert.Equal("is_ready ok!", replies[0][0]);
        Assert.StartsWith($"ERROR: {bad}:2: 'set_icm'", replies[0][1]);
        Assert.Contains("nested", Assert.Single(replies[1]));
        Assert.Equal(200.0 / 3, Result(replies[2], "EV OOP"), 0.01);
    }

    [Fact]
    public void The_manual_names_every_command()
    {
        string manual = File.ReadAllText(Path.Combine(Samples.Repository, "docs", "piosolver.md"));
        using var session = new Session(TextWriter.Null);
        Assert.All(session.CommandNames, name => Assert.Matches($"`{name}[` ]", manual));
    }

    [Fact]
    public void Damaged_commands_get_errors_and_never_a_fault()
    {
        // The capital words stand for rows, which would otherwise take nearly all of the damage. No command here
        // takes a path or waits for a solve, so damage can neither write a stray file nor run for long.
        const string Script = """
            set_range OOP STRONG
            set_range IP WEAK
            set_board 2c2d7h8s3c
            set_eff_stack 90
            set_pot 0 0 100
            set_rake 0.05 3
            add_line 0 30 90
            add_line 50
            remove_line 50 0
            build_tree
            add_info_line #Pot#100
            set_accuracy 0.1 fraction
            set_strategy r:0:c STRONG WEAK
            lock_node r:0:c
            go 2 steps
            show_children r:0:c:b30
            calc_ev IP r:0:b50:c
            calc_eq_node OOP r
            calc_global_freq r:0:c:c
            show_categories Kh8h3s
            unlock_node r:0:b50
            stop

            """;
        const string Ending = "stop\nset_end_string END\ncalc_results\nis_ready";
        Mutations.OfText(Script).ForAll(Mutations.Cases / 2, bytes =>
        {
            string damaged = Encoding.UTF8.GetString(bytes).Replace("STRONG", Pairs("AQ")).Replace("WEAK", Pairs("K"));
            string[] lines = Printed($"set_threads 1\n{damaged}\n{Ending}");
            Assert.Equal(["is_ready ok!", "END"], lines[^2..]);
            Assert.DoesNotContain(lines, line => line.Contains("a fault in Cfr") || line.Any(char.IsControl));
        });
    }

    [Fact]
    public async Task The_launcher_solves_between_commands_and_ends_with_its_input()
    {
        using (var installer = Process.Start(Programs.Cfr("upi", "--install", folder["it's here"])))
            await installer.WaitForExitAsync(Cancellation);
        using Process engine = Start(Path.Combine(folder["it's here"], Launcher.Name));

        // An accuracy of 0 is never reached, so every answer comes from a solve that is still running.
        string[] commands = ["set_threads 1", .. Turn, "set_accuracy 0", "go"];
        await engine.StandardInput.WriteLineAsync(string.Join('\n', commands));
        double exploitability;
        do
        {
            await engine.StandardInput.WriteLineAsync("calc_results");
            exploitability = Number((await ReadUpTo(engine, "Exploitable for: ")).Split(": ")[1]);
        }
        while (exploitability > 1);

        engine.StandardInput.Close();
        Assert.Equal("SOLVER: stopped (requested)", await ReadUpTo(engine, "SOLVER: stopped"));
        await engine.WaitForExitAsync(Cancellation);
        Assert.Equal(0, engine.ExitCode);
    }

    [Fact]
    public async Task The_launcher_for_windows_is_a_host_that_runs_in_another_folder()
    {
        string host = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "cfr.exe" : "cfr");
        File.Copy(host, folder[Launcher.Name]);
        byte[] content = Launcher.HostFor(folder.Root, host, Programs.CfrAssembly);
        await File.WriteAllBytesAsync(folder[Launcher.Name], content, Cancellation);

        using Process engine = Start(folder[Launcher.Name]);
        await engine.StandardInput.WriteLineAsync("is_ready\nexit");
        Assert.Equal("is_ready ok!", await ReadUpTo(engine, "is_ready"));
        await engine.WaitForExitAsync(Cancellation);
        Assert.Equal(0, engine.ExitCode);
    }

    private static Process Start(string path) =>
        Process.Start(new ProcessStartInfo(path) { RedirectStandardInput = true, RedirectStandardOutput = true });

    private static async Task<string> ReadUpTo(Process engine, string start)
    {
        while (true)
        {
            string line = await engine.StandardOutput.ReadLineAsync(Cancellation);
            Assert.NotNull(line);
            Assert.DoesNotContain("ERROR", line);
            if (line.StartsWith(start, StringComparison.Ordinal)) return line;
        }
    }
}
