using System.Text;
using System.Text.Json.Nodes;
using Cfr.Common;

namespace Cfr.Host.Output;

/// <summary>The result of <c>cfr compare</c>, in each form that it is written in.</summary>
/// <param name="games">Those that were solved, at least in part.</param>
/// <param name="namesFiles">
/// Whether several games were asked for. The forms depend on that, and not on how many were solved before an interrupt.
/// </param>
internal sealed class Comparison(IReadOnlyList<GameCurves> games, bool namesFiles)
{
    public IEnumerable<string> AsTable()
    {
        foreach ((int index, GameCurves game) in games.Index())
        {
            if (index > 0) yield return "";
            yield return namesFiles ? $"{game.Path}: {game.Game.Title}" : game.Game.Title;
            foreach (string line in game.Table())
                yield return line;
        }
    }

    public JsonArray AsJson()
    {
        JsonArray reports = [];
        foreach (GameCurves game in games)
        {
            foreach (JsonObject report in game.JsonReports())
            {
                if (namesFiles) report.Insert(0, "file", game.Path);
                reports.Add((JsonNode)report);
            }
        }
        return reports;
    }

    public string AsCsv()
    {
        var csv = new StringBuilder(namesFiles ? "game," : "");
        csv.Append(games[0].CsvHeader).Append('\n');
        foreach (GameCurves game in games)
        {
            string firstColumn = namesFiles ? $"{Csv.Cell(game.Path)}," : "";
            foreach (string row in game.CsvRows())
                csv.Append(firstColumn).Append(row).Append('\n');
        }
        return csv.ToString();
    }

    public Plot AsPlot(PlotAxis axis)
    {
        bool titlesDiffer = games.DistinctBy(game => game.Game.Title).Count() == games.Count;
        return new Plot([.. games.Select(game => game.Panel(titlesDiffer ? game.Game.Title : game.Path, axis))]);
    }
}
