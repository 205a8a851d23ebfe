using System.CommandLine;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Host.Cli;

internal sealed class MatchCommand(Terminal terminal)
{
    private readonly Flags flags = new();
    private readonly ResultFlags results = new();

    private readonly Argument<string[]> filesArgument = new("FILES")
    {
        Description = "A game file, and then a solution file, a checkpoint or a strategy file for each player. "
            + "The game may be left out if the first is a solution file",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create(Terminal terminal)
    {
        var match = new MatchCommand(terminal);
        var command = new Command("match", "Score the profile in which each player follows its own solution")
        {
            match.filesArgument, match.results.Strategy, match.results.Solution, match.flags.Json,
        };
        match.flags.WithSolveOptions(command, "form", "precision", "threads", "seed", "plays").SetAction(match.Run);
        return command;
    }

    /// <summary>
    /// The first path gives the game. A solution file there is also the first player's, unless a path follows for
    /// every player.
    /// </summary>
    private static string[] PathsOfPlayers(Game game, string[] paths)
    {
        int players = game.Players.Count;
        if (paths.Length == players + 1) return paths[1..];
        if (paths.Length == players && Solution.IsSolutionFile(paths[0])) return paths;
        throw new InputException(
            paths[0],
            $"this game has {Printable.Count(players, "player")}",
            "Name one solution for each, in the players' order");
    }

    private void Run(ParseResult parsed)
    {
        string[] paths = parsed.GetRequiredValue(filesArgument);
        SolverOptions options = flags.Settings(parsed).Options;
        using var outputs = new Outputs(paths);
        ResultFiles written = results.Claim(parsed, outputs);
        Game game = terminal.Load(paths[0]);

        using Solution match = Match(game, PathsOfPlayers(game, paths), options);
        written.RequireWritable(match.Expand().Plan);
        Outputs.WriteAll(
            () => written.WriteSolution(match),
            () => written.WriteStrategy(match),
            () => terminal.Print(game, match.Measure(), parsed.GetValue(flags.Json)));
    }

    private Solution Match(Game game, string[] paths, SolverOptions options)
    {
        OrderedDictionary<string, Solution> byPath = [];
        try
        {
            foreach (string path in paths.Distinct())
                byPath.Add(path, Solution.Open(game, path, options));
            foreach (Solution solution in byPath.Values)
                terminal.AnnounceRebuild(solution);
            return Solution.Match([.. paths.Select(path => byPath[path])], options);
        }
        finally
        {
            foreach (Solution solution in byPath.Values)
                solution.Dispose();
        }
    }
}
