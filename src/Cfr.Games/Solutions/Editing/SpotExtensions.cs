using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Cards;
using Cfr.Games.Pio;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Games.Poker;

/// <summary>Reads and replaces parts of a hold'em spot's game, wherever that game came from.</summary>
public static class SpotExtensions
{
    // The tables of a solve hold no more.
    private const int LockDigits = 7;

    /// <summary>The spot's locks in the order given. Their lines have the real name of each action.</summary>
    /// <exception cref="InputException">The game is not a hold'em spot.</exception>
    public static IReadOnlyList<SpotLock> Locks(this Game game)
    {
        SpotGame spot = RequireSpot(game);
        return Array.ConvertAll(spot.Definition.Locks, each => new SpotLock
        {
            Line = WithRealNames(each.Line, spot),
            Hands = each.Hands,
            Play = each.Play.ToDictionary(entry => entry.Action, entry => (double)entry.Share),
            Priority = each.Priority,
        });
    }

    /// <summary>The same spot with these locks in place of its own.</summary>
    /// <exception cref="InputException">The game is not a hold'em spot, or a lock does not suit it.</exception>
    public static Game WithLocks(this Game game, IEnumerable<SpotLock> locks)
    {
        ArgumentNullException.ThrowIfNull(locks);
        SpotGame spot = RequireSpot(game);
        (PokerLock[] parsed, LockDefinition[] definitions) =
            LockParser.Parse(SpotCodeInput.InputsOf(locks), spot.Tree, spot.Dealing);
        SpotDefinition definition = spot.Definition with { Locks = definitions };
        return new SpotGame(spot.Origin, definition, spot.BoardName, spot.Tree, spot.Dealing, parsed);
    }

    /// <summary>Locks that hold every hand to the strategy that it has at a decision, over any other lock.</summary>
    public static IReadOnlyList<SpotLock> ToLocks(this PokerNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        string line = node.Line.ToString();

        // Hands that play alike share a lock, so that suits can still be merged.
        IEnumerable<IGrouping<string, PokerHand>> groups =
            node.Hands.GroupBy(hand => string.Join(' ', RoundedStrategy(hand)));

        // Locks of different priority are not searched for conflicts, which would take quadratic time.
        return [.. groups.Select((hands, order) => new SpotLock
        {
            Line = line,
            Hands = string.Join(", ", hands.Select(hand => hand.Cards)),
            Play = node.Actions.Zip(RoundedStrategy(hands.First())).ToDictionary(),
            Priority = LockParser.MostPriority - order,
        })];
    }

    /// <summary>The lines of the game's file that start with #, or none if the file has over 2 MB.</summary>
    public static IReadOnlyList<string> Comments(this Game game)
    {
        ArgumentNullException.ThrowIfNull(game);
        string[] lines = game.Text?.Split('\n', StringSplitOptions.TrimEntries) ?? [];
        return Array.FindAll(lines, line => line.StartsWith('#'));
    }

    /// <summary>
    /// The same spot, which a solution file stores with these comments. It has the same fingerprint, so
    /// <see cref="Solver.Relabel"/> takes it.
    /// </summary>
    /// <param name="game">A hold'em spot.</param>
    /// <param name="comments">Each becomes one line, and gets a # at its start if it has none.</param>
    /// <exception cref="InputException">The game is not a hold'em spot, or its text is too long to read.</exception>
    public static Game WithComments(this Game game, IEnumerable<string> comments)
    {
        ArgumentNullException.ThrowIfNull(comments);
        SpotGame spot = RequireSpot(game);
        IEnumerable<string> lines = comments.Select(comment => comment.StartsWith('#') ? comment : $"#{comment}");
        string text = spot.ToText() + string.Concat(lines.Select(line => $"{Printable.Line(line)}\n"));

        // A solution file whose game cannot be read back could never be opened.
        GameFile.Parse(text, spot.Source);
        IEnumerable<PokerLock> locks = spot.Locks.SelectMany(atNode => atNode);
        return new SpotGame(spot.Origin, spot.Definition, spot.BoardName, spot.Tree, spot.Dealing, locks)
        {
            Text = text,
        };
    }

    /// <summary>The commands of PioSOLVER that set up this spot's ranges, board, money and tree, but no lock.</summary>
    /// <exception cref="InputException">The game is no spot, or has blinds, prizes or the short deck.</exception>
    public static IReadOnlyList<string> ToPioCommands(this Game game) => PioCommandWriter.Write(RequireSpot(game));

    internal static SpotGame RequireSpot(Game game)
    {
        ArgumentNullException.ThrowIfNull(game);
        return game as SpotGame
            ?? throw new InputException(game.Source, "this game is not a hold'em spot", "Name a spot or its solution");
    }

    private static IEnumerable<double> RoundedStrategy(PokerHand hand) =>
        hand.Probabilities.Select(probability => Math.Round(probability, LockDigits));

    private static string WithRealNames(string line, SpotGame spot)
    {
        var parser = new LineParser(spot.Dealing, line) { AllowsAnyCard = true };
        LineEnd end = parser.FollowToDecision(LineEnd.Start(spot.Tree));
        string CardOf(int round) => end.Dealt[round] == 0 ? "|" : CardSet.Name(end.Dealt[round]);
        return string.Join(' ', end.Node.Path().Skip(1).Select(step => step.Move ?? CardOf(step.Round)));
    }
}
