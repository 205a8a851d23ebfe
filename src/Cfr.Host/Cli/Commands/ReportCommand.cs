using System.CommandLine;
using System.Text;
using Cfr.Common;
using Cfr.Engine;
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

    private readonly Option<string> columnsFlag = Flags.Text(
        "--columns", "cfr|pio", "The columns of the CSV; pio gives those of PioViewer's report. Default: cfr");

    public static Command Create(Terminal terminal)
    {
        var report = new ReportCommand(terminal);
        report.files.First.Description = "A solution file or a study's folder, or a game file";
        var command = new Command("report", "Sum up a line by flop, by card or by class of hands")
        {
            report.files.First, report.files.Second, report.lineFlag, report.byFlag, report.csvFlag, report.columnsFlag,
            report.flags.Json,
        };
        report.flags.WithSolveOptions(command, "threads").SetAction(report.Run);
        return command;
    }

    private ReportColumns ReadColumns(ParseResult parsed)
    {
        if (parsed.GetValue(columnsFlag) is not { } columns) return ReportColumns.Cfr;
        if (parsed.GetValue(csvFlag) is null)
            throw new InputException("columns", "these are the columns of a CSV file", "Name one with --csv FILE");
        return Quantities.Choice<ReportColumns>("columns", columns);
    }

    private void Run(ParseResult parsed)
    {
        string line = parsed.GetValue(lineFlag) ?? "";
        AggregateBy by = Quantities.Choice<AggregateBy>("by", parsed.GetValue(byFlag) ?? "flop");
        ReportColumns columns = ReadColumns(parsed);
        SolverOptions options = flags.Settings(parsed).Options;
        bool asJson = parsed.GetValue(flags.Json);
        using var outputs = new Outputs(files.Paths(parsed));
        OutputFile? csv = parsed.GetValue(csvFlag) is { } path ? outputs.ClaimForResult(path) : null;
        void WriteCsv(AggregateReport rows) =>
            csv?.Replace(stream => stream.Write(Encoding.UTF8.GetBytes(ReportCsv.Text(rows, columns))));

        if (StudyArguments.Open(terminal, files.Paths(parsed)) is { } folder)
        {
            StudyAggregate ofFlops = folder.Aggregate(line, by, options);
            WriteCsv(ofFlops.Report);
            IEnumerable<string> table = AggregateText.Lines(folder.Study.Game, ofFlops.Report);
            if (asJson) terminal.PrintJson(StudyAggregateBody.Of(ofFlops));
            else terminal.Print([.. table, .. StudyText.LeftOut(ofFlops)]);
            return;
        }

        using Solution solution = files.Open(parsed, options, check: game => game.RequirePoker().FindLine(line));
        AggregateReport report = solution.Aggregate(line, by);
        WriteCsv(report);
        if (asJson) terminal.PrintJson(AggregateBody.Of(report));
        else terminal.Print(AggregateText.Lines(solution.Game, report));
    }
}
