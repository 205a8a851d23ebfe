using System.CommandLine;
using System.Numerics;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Engine.Forms;
using Cfr.Engine.Solving;
using Cfr.Engine.Trees;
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
            Setup setup = options.SetupFor(game);
            if (parsed.GetValue(flags.Json)) terminal.PrintJson(InfoBody.Of(game, setup) with { Lines = betting });
            else terminal.Print(betting ?? AsText(game, setup));
        });
        return command;
    }

    private static IEnumerable<string> Lines(Game game) => game switch
    {
        PokerGame { Tree.PastLimit: { } limit } => throw new InputException(game.Source, $"this game has {limit}, too many to list", game.HowToShrink),
        PokerGame poker => poker.Tree.Lines(),
        _ => throw new InputException(game.Source, "only poker games have betting lines", "Leave out --lines"),
    };

    private static IEnumerable<string> AsText(Game game, Setup setup)
    {
        GameFacts facts = game.Facts;
        string atLeast = facts.PastLimit is null ? "" : "at least ";
        BigInteger memory = MemoryLimit.Needed(game, setup);
        yield return $"{game.Title}: {Printable.Count(game.Players.Count, "player")}, {(facts.PastLimit is not null ? "" : facts.ConstantSum ? "constant sum, " : "general sum, ")}{atLeast}{Printable.Count(facts.Leaves, "leaf node")}";
        IEnumerable<string[]> players = game.Players.Select((_, i) => new[] { ReportText.PlayerName(game, i), $"{atLeast}{facts.Infosets[i]:N0}", $"{atLeast}{facts.Sequences[i]:N0}" });
        foreach (string line in Columns.Align([["Player", "Information sets", "Sequences"], .. players])) yield return line;
        if (game is PokerGame { Pot: not null, Dealing.Ranges: [var first, var second] }) yield return $"Live combos: oop {first.Hands.Length:N0}, ip {second.Hands.Length:N0}";
        yield return $"Memory to solve it at precision {setup.Precision}: {(facts.PastLimit is null ? "about " : atLeast)}{Printable.Bytes((double)memory)}";
        if (facts.PastLimit is not null) yield return $"It cannot be solved, as it has {facts.PastLimit}. {game.HowToShrink}.";
        else if (memory > MemoryLimit.Available) yield return $"This machine has {Printable.Bytes(MemoryLimit.Available)}. {game.HowToShrink}.";
    }
}
