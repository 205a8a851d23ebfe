using System.CommandLine;
using System.Text;
using Cfr.Common;
using Cfr.Games;
using Cfr.Games.Poker;
using Cfr.Host.Output;
using Cfr.Host.Settings;

namespace Cfr.Host.Cli;

internal sealed class ReportCommand(Terminal terminal)
{
    private readonly Flags flags = new();
    private readonly SolutionArguments files = new(terminal);

    private readonly Option<string> lineFlag = Flags.Text(
        "--line", "LINE", "The line to report on, such as \"x x\". Default: the start");

    private readonly Option<string> byFlag = Flags.Text(
        "--by", "flop|card|hand", "The rows: flops, the cards that come next, or made hands. Default: flop");

    private readonly Option<string> csvFlag = Flags.Text("--csv", "FILE", "Write the rows as CSV too");

    public static Command Create(Terminal terminal)
    {
        var report = new ReportCommand(terminal);
        report.files.First.Description = "A solution file or a study's folder, or a game file";
        var command = new Command("report", "Sum up a line by flop, by card or by class of hands")
        {
            report.files.First, report.files.Second, report.lineFlag, report.byFlag, report.csvFlag, report.flags.Json,
        };
        report.flags.WithSolveOptions(command, "threads").SetAction(report.Run);
        return command;
    }

    private static void WriteCsv(AggregateReport report, Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(), leaveOpen: true);
        report.WriteCsv(writer);
    }

    private void Run(ParseResult parsed)
    {
        string line = parsed.GetValue(lineFlag) ?? "";
        AggregateBy by = Quantities.Choice<AggregateBy>("by", parsed.GetValue(byFlag) ?? "flop");
        using var outputs = new Outputs(files.Paths(parsed));
        OutputFile? csv = parsed.GetValue(csvFlag) is { } path ? outputs.ClaimForResult(path) : null;

        if (StudyArguments.Open(terminal, files.Paths(parsed)) is { } folder)
        {
            StudyAggregate ofFlops = folder.Aggregate(line, by, flags.Settings(parsed).Options);
            csv?.Replace(stream => WriteCsv(ofFlops.Report, stream));
            if (parsed.GetValue(flags.Json)) terminal.PrintJson(StudyAggregateBody.Of(ofFlops));
            else terminal.Print([.. AggregateText.Lines(ofFlops.Report), .. StudyText.LeftOut(ofFlops)]);
            return;
        }

        using Solution solution =
            files.Open(parsed, flags.Settings(parsed).Options, game => game.RequirePoker().FindLine(line));
        AggregateReport report = solution.Aggregate(line, by);
        csv?.Replace(stream => WriteCsv(report, stream));
        if (parsed.GetValue(flags.Json)) terminal.PrintJson(AggregateBody.Of(report));
        else terminal.Print(AggregateText.Lines(report));
    }
}
