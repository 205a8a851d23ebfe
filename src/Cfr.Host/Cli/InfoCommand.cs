using System.CommandLine;
using System.Numerics;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Host.Output;

namespace Cfr.Host.Cli;

internal static class InfoCommand
{
    public static Command Create(Terminal terminal)
    {
        var flags = new Flags();
        var lines = new Option<bool>("--lines") { Description = "Print a poker game's betting lines instead" };
        Command command = flags.WithSolveOptions(
            new Command("info", "Give a game's size and the memory to solve it") { flags.Game, lines, flags.Json }, "algorithm", "precision", "threads", "concept");
        command.SetAction(parsed =>
        {
            SolverOptions options = flags.Settings(parsed).Options;
            Game game = terminal.Load(parsed.GetRequiredValue(flags.Game));
            IEnumerable<string>? betting = parsed.GetValue(lines) ? Lines(game) : null;
            var setup = new SolvePlan(game, options);
            if (parsed.GetValue(flags.Json)) terminal.PrintJson(InfoBody.Of(game, setup) with { Lines = betting });
            else terminal.Print(betting ?? AsText(game, setup));
        });
        return command;
    }

    private static IEnumerable<string> Lines(Game game) => game.AsPoker()?.BettingLines()
        ?? throw new InputException(game.Source, "only poker games have betting lines", "Leave out --lines");

    private static IEnumerable<string> AsText(Game game, SolvePlan setup)
    {
        GameSize facts = game.Size;
        string atLeast = facts.ExceededLimit is null ? "" : "at least ";
        BigInteger memory = setup.MemoryBytes + MachineMemory.RuntimeBytes;
        yield return $"{game.Title}: {Printable.Count(game.Players.Count, "player")}, {(facts.ExceededLimit is not null ? "" : game.ConstantSum ? "constant sum, " : "general sum, ")}{atLeast}{Printable.Count(facts.Leaves, "leaf node")}";
        IEnumerable<string[]> players = game.Players.Select((_, i) => new[] { ReportText.PlayerName(game, i), $"{atLeast}{facts.Infosets[i]:N0}", $"{atLeast}{facts.Sequences[i]:N0}" });
        foreach (string line in Columns.Align([["Player", "Information sets", "Sequences"], .. players])) yield return line;
        if (game.Pot is not null && game.AsPoker()?.HandCounts is [int first, int second]) yield return $"Live combos: oop {first:N0}, ip {second:N0}";
        yield return $"Memory to solve it at precision {setup.Precision}: {(facts.ExceededLimit is null ? "about " : atLeast)}{Printable.Bytes((double)memory)}";
        if (facts.ExceededLimit is not null) yield return $"It cannot be solved, as it has {facts.ExceededLimit}. {game.HowToShrink}.";
        else if (memory > MachineMemory.Available) yield return $"This machine has {Printable.Bytes(MachineMemory.Available)}. {game.HowToShrink}.";
    }
}
