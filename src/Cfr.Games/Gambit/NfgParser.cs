using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Gambit;

/// <summary>Parses a Gambit table, as a list of payoffs or of outcomes.</summary>
internal static class NfgParser
{
    public static Game Parse(SourceText source)
    {
        var lexer = new GambitLexer(source);
        (string title, List<string> players) = lexer.Header("NFG", "1");
        List<(long Count, List<string>? Names)> strategies = ReadStrategies(source, lexer, players.Count);
        lexer.Take(Token.Text);
        BigInteger cells = strategies.Aggregate(BigInteger.One, (product, player) => product * player.Count);
        List<double>? outcomes = lexer.Take(Token.Open) ? ReadOutcomes(lexer, players.Count) : null;

        // Lists grow with what the file holds, never with what its header claims.
        BigInteger wanted = outcomes is null ? cells * players.Count : cells;
        string noun = outcomes is null ? "payoff" : "outcome number";
        string cure = $"Give {(outcomes is null ? "each player's payoff" : "an outcome")} for each of the {Printable.Count(cells, "cell")}";
        List<double> payoffs = [];
        long read = 0;
        int firstNumber = lexer.Offset;
        for (long most = long.CreateSaturating(wanted); read < most && lexer.Next != Token.End; read++)
        {
            if (outcomes is null) payoffs.Add(lexer.Number("a payoff"));
            else payoffs.AddRange(ReadCell(source, lexer, outcomes, players.Count));
        }
        if (read < wanted) throw source.Refuse(source.Text.AsSpan().TrimEnd().Length, $"the file ends after {Printable.Count(read, noun)} of {wanted}", cure);
        if (lexer.Next != Token.End && lexer.SplitNumberAfter(firstNumber) is { } split) throw split;
        if (lexer.Next != Token.End) throw source.Refuse(lexer.Offset, $"the table is complete after {Printable.Count(read, noun)}, but the file goes on", $"{cure}, and no more");

        static List<string> Numbered(long count) => [.. Enumerable.Range(1, (int)count).Select(number => number.ToString(CultureInfo.InvariantCulture))];
        return new TableGame(source, title, players, [.. strategies.Select(player => player.Names ?? Numbered(player.Count))], payoffs);
    }

    private static List<(long, List<string>?)> ReadStrategies(SourceText source, GambitLexer lexer, int players)
    {
        int start = lexer.Offset;
        if (!lexer.Take(Token.Open)) throw lexer.Unexpected("{", "List each player's number of strategies, as in { 3 2 }");
        List<(long, List<string>?)> strategies = [];
        while (!lexer.Take(Token.Close))
        {
            int at = lexer.Offset;
            List<string>? names = lexer.Next == Token.Open ? lexer.Labels("a strategy's name") : null;
            long count = names?.Count ?? lexer.Whole("a number of strategies or }");
            if (count == 0) throw source.Refuse(at, $"player {strategies.Count + 1} has no strategies", "Give at least one");
            strategies.Add((count, names));
        }
        return strategies.Count == players
            ? strategies
            : throw source.Refuse(start, $"these are strategies for {Printable.Count(strategies.Count, "player")}, and the game has {players}", "Give one entry for each player");
    }

    /// <summary>Each outcome's payoffs in turn, starting with the zeros of outcome 0.</summary>
    private static List<double> ReadOutcomes(GambitLexer lexer, int players)
    {
        double[] payoffs = new double[players];
        List<double> outcomes = [.. payoffs];
        while (!lexer.Take(Token.Close))
        {
            int start = lexer.Offset;
            if (!lexer.Take(Token.Open)) throw lexer.Unexpected("an outcome or }", "Write each outcome as { \"name\" 1, -1 }");
            lexer.Take(Token.Text);
            lexer.Payoffs(payoffs, start);
            outcomes.AddRange(payoffs);
        }
        return outcomes;
    }

    private static ReadOnlySpan<double> ReadCell(SourceText source, GambitLexer lexer, List<double> outcomes, int players)
    {
        int start = lexer.Offset, last = (outcomes.Count / players) - 1;
        long outcome = lexer.Whole("an outcome's number");
        return outcome <= last
            ? CollectionsMarshal.AsSpan(outcomes).Slice((int)outcome * players, players)
            : throw source.Refuse(start, $"there is no outcome {outcome}", $"Use a number from 0 to {last}");
    }
}
