using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Gambit;

/// <summary>
/// Parses a Gambit table. After the header come the players' strategies, and then the cells in one of two forms: each
/// player's payoff for each cell, or a list of outcomes in braces and then an outcome's number for each cell.
/// </summary>
internal sealed class NfgParser
{
    private readonly SourceText source;
    private readonly GambitLexer lexer;
    private readonly GambitHeader header;

    private NfgParser(SourceText source)
    {
        this.source = source;
        lexer = new GambitLexer(source);
        header = GambitHeader.Read(source, lexer, kind: "NFG", version: "1");
    }

    private int PlayerCount => header.Players.Count;

    public static Game Parse(SourceText source) => new NfgParser(source).ReadGame();

    private TableGame ReadGame()
    {
        List<Strategies> strategies = ReadStrategies();
        BigInteger cells = BigInteger.One;
        foreach (Strategies ofPlayer in strategies)
            cells *= ofPlayer.Count;

        // A comment may follow the strategies.
        lexer.Take(Token.Label);
        List<double>? outcomes = lexer.Take(Token.OpenBrace) ? ReadOutcomes() : null;
        List<double> payoffs = ReadCells(cells, outcomes);

        // Strategies are numbered only after the cells are read, so memory grows with what the file holds and never
        // with what its header claims.
        List<string>[] names = [.. strategies.Select(ofPlayer => ofPlayer.NamesOrNumbers())];
        return new TableGame(source, header, names, payoffs);
    }

    /// <summary>Reads <c>{ 3 2 }</c> or <c>{ { "name" … } … }</c>.</summary>
    private List<Strategies> ReadStrategies()
    {
        int start = lexer.Offset;
        if (!lexer.Take(Token.OpenBrace))
            throw lexer.Unexpected("{", "List each player's number of strategies, as in { 3 2 }");

        List<Strategies> strategies = [];
        while (!lexer.Take(Token.CloseBrace))
        {
            int entryOffset = lexer.Offset;
            List<string>? names = lexer.Next == Token.OpenBrace ? lexer.ReadLabels("a strategy's name") : null;
            long count = names?.Count ?? lexer.ReadWhole("a number of strategies or }");
            if (count == 0)
            {
                int player = strategies.Count + 1;
                throw source.Refuse(entryOffset, $"player {player} has no strategies", "Give at least one");
            }
            strategies.Add(new Strategies(count, names));
        }

        if (strategies.Count != PlayerCount)
        {
            string given = Printable.Count(strategies.Count, "player");
            throw source.Refuse(
                start,
                $"these are strategies for {given}, and the game has {PlayerCount}",
                "Give one entry for each player");
        }
        return strategies;
    }

    /// <summary>Each outcome's payoffs in turn, starting with the zeros of outcome 0.</summary>
    private List<double> ReadOutcomes()
    {
        double[] payoffs = new double[PlayerCount];
        List<double> outcomes = [.. payoffs];
        while (!lexer.Take(Token.CloseBrace))
        {
            int start = lexer.Offset;
            if (!lexer.Take(Token.OpenBrace))
                throw lexer.Unexpected("an outcome or }", "Write each outcome as { \"name\" 1, -1 }");

            // The outcome's name is not kept.
            lexer.Take(Token.Label);
            lexer.ReadPayoffs(payoffs, start);
            outcomes.AddRange(payoffs);
        }
        return outcomes;
    }

    /// <summary>Reads the rest of the file, and returns each player's payoff for each cell.</summary>
    private List<double> ReadCells(BigInteger cells, List<double>? outcomes)
    {
        int start = lexer.Offset;
        BigInteger numbersNeeded = outcomes is null ? cells * PlayerCount : cells;
        long mostNumbers = long.CreateSaturating(numbersNeeded);
        long numbersRead = 0;
        List<double> payoffs = [];
        while (numbersRead < mostNumbers && lexer.Next != Token.End)
        {
            if (outcomes is null)
                payoffs.Add(lexer.ReadNumber("a payoff"));
            else
                payoffs.AddRange(ReadOutcomeOfCell(outcomes));
            numbersRead++;
        }
        if (numbersRead == numbersNeeded && lexer.Next == Token.End) return payoffs;

        string found = Printable.Count(numbersRead, outcomes is null ? "payoff" : "outcome number");
        string contentOfCell = outcomes is null ? "each player's payoff" : "an outcome";
        string cure = $"Give {contentOfCell} for each of the {Printable.Count(cells, "cell")}";
        if (numbersRead < numbersNeeded)
            throw source.Refuse(source.EndOfContent, $"the file ends after {found} of {numbersNeeded}", cure);

        lexer.RefuseSplitNumberSince(start);
        throw source.Refuse(
            lexer.Offset, $"the table is complete after {found}, but the file goes on", $"{cure}, and no more");
    }

    /// <summary>Reads an outcome's number, and returns that outcome's payoffs.</summary>
    private ReadOnlySpan<double> ReadOutcomeOfCell(List<double> outcomes)
    {
        int start = lexer.Offset;
        int players = PlayerCount;
        int lastOutcome = (outcomes.Count / players) - 1;
        long outcome = lexer.ReadWhole("an outcome's number");
        if (outcome > lastOutcome)
            throw source.Refuse(start, $"there is no outcome {outcome}", $"Use a number from 0 to {lastOutcome}");
        return CollectionsMarshal.AsSpan(outcomes).Slice((int)outcome * players, players);
    }

    /// <summary>One player's strategies, which a file may name or only count.</summary>
    private sealed record Strategies(long Count, List<string>? Names)
    {
        public List<string> NamesOrNumbers()
        {
            if (Names is not null) return Names;
            return [.. Enumerable.Range(1, (int)Count).Select(number => number.ToString(CultureInfo.InvariantCulture))];
        }
    }
}
