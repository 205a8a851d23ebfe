using System.CommandLine;
using Cfr.Games;
using Cfr.Host.Settings;

namespace Cfr.Host.Cli;

internal sealed class RespondCommand(Terminal terminal)
{
    private readonly Flags flags = new();
    private readonly ResultFlags results = new();
    private readonly SolutionArguments files = new(terminal, defaultsToUniform: true);

    private readonly Option<string> playerFlag = Flags.Text(
        "--player", "N", "Who responds: a number from 1, or a name");

    public static Command Create(Terminal terminal)
    {
        var respond = new RespondCommand(terminal);
        respond.playerFlag.Required = true;
        var command = new Command("respond", "Have one player best-respond, while the others play as before")
        {
            respond.files.First, respond.files.Second, respond.playerFlag,
            respond.results.Strategy, respond.results.Solution, respond.flags.Json,
        };
        respond.flags.WithSolveOptions(command, "form", "precision", "threads").SetAction(respond.Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        using var outputs = new Outputs(files.Paths(parsed));
        ResultFiles written = results.Claim(parsed, outputs);
        using Solution solution = files.Open(parsed, flags.Settings(parsed).Options);
        int player = Quantities.Player(solution.Game, parsed.GetRequiredValue(playerFlag));
        terminal.AnnounceRebuild(solution);

        using Solution response = solution.Respond(player);
        Outputs.WriteAll(
            () => written.WriteSolution(response),
            () => written.WriteStrategy(response),
            () => terminal.Print(response.Game, response.Measure(), parsed.GetValue(flags.Json)));
    }
}
