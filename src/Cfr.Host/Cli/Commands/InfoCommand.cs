using System.CommandLine;
using Cfr.Engine;
using Cfr.Games.Poker;
using Cfr.Host.Output;

namespace Cfr.Host.Cli;

internal sealed class InfoCommand(Terminal terminal)
{
    private readonly Flags flags = new();
    private readonly FlopsFlag flops = new();

    private readonly Option<bool> linesFlag = new("--lines")
    {
        Description = "Print a poker game's betting lines instead",
    };

    public static Command Create(Terminal terminal)
    {
        var info = new InfoCommand(terminal);
        Flags flags = info.flags;
        var command = new Command("info", "Give a game's size and the memory to solve it")
        {
            flags.Game, info.linesFlag, info.flops.Option, flags.Json,
        };
        flags.WithSolveOptions(command, "algorithm", "form", "precision", "threads", "concept").SetAction(info.Run);
        return command;
    }

    private static IEnumerable<string> BettingLines(Game game) => game.AsPoker()?.BettingLines()
        ?? throw new InputException(game.Source, "only poker games have betting lines", "Leave out --lines");

    private void Run(ParseResult parsed)
    {
        SolverOptions options = flags.Settings(parsed).Options;
        Game game = terminal.Load(parsed.GetRequiredValue(flags.Game), flops.Read(parsed));
        IEnumerable<string>? lines = parsed.GetValue(linesFlag) ? BettingLines(game) : null;
        var plan = new SolvePlan(game, options);
        if (parsed.GetValue(flags.Json)) terminal.PrintJson(InfoBody.Of(game, plan) with { Lines = lines });
        else terminal.Print(lines ?? InfoText.Lines(game, plan));
    }
}
