using Cfr.Engine;
using Cfr.Games.Cards;
using Cfr.Games.Poker.Holdem;

namespace Cfr.Games.Poker;

/// <summary>
/// Heads-up hold'em from the blinds, a flop, a turn or a river to the end, described in code. The player out of
/// position, oop, acts first on each street after the flop is dealt, and is player 1. The other, ip, is player 2.
/// </summary>
/// <remarks>
/// Each property means what the key of that name does in a spot file. A spot in code and the same spot in a file are
/// the same game, so each opens the other's checkpoints. Nothing is checked before <see cref="ToGame"/>.
/// </remarks>
public sealed record Spot
{
    /// <summary>What reports and messages call the game. It changes no number.</summary>
    public string Title { get; init; } = "spot";

    /// <summary>3, 4 or 5 cards, such as <c>Td9d6h</c>. A study and a <see cref="Preflop"/> have none.</summary>
    public string Board { get; init; } = "";

    /// <summary>The pot at the start, with at most two decimals. Before the flop, it is the dead money.</summary>
    /// <remarks>
    /// Bets are rounded to whole amounts, unless the pot, the stack, the rake's cap or a fixed size is written with
    /// decimals, as <c>5.5m</c> and <c>6.0m</c> are. They are then rounded to hundredths.
    /// </remarks>
    public decimal Pot { get; init; }

    /// <summary>
    /// The effective stack behind, before any blinds, with at most two decimals. With <see cref="Icm"/> it may stay 0.
    /// </summary>
    public decimal Stack { get; init; }

    /// <summary>
    /// The range of the player who acts first, such as <c>TT+, AQs+, KQo:0.5</c>. <see cref="RangeOf"/> writes one
    /// from hands and weights. Before the flop, a range that stays empty is every hand.
    /// </summary>
    public string OopRange { get; init; } = "";

    /// <summary>The range of the player who acts last, written as <see cref="OopRange"/> is.</summary>
    public string IpRange { get; init; } = "";

    /// <summary>The blinds and the raises of a spot that starts before the flop, or null.</summary>
    public Preflop? Preflop { get; init; }

    /// <summary>The tournament in which the spot is played, or null to play for chips.</summary>
    public Icm? Icm { get; init; }

    /// <summary>The sizes on the flop. A street without any is checked through.</summary>
    public StreetSizes? Flop { get; init; }

    /// <summary>The sizes on the turn. A street without any is checked through.</summary>
    public StreetSizes? Turn { get; init; }

    /// <summary>The sizes on the river. A street without any is checked through.</summary>
    public StreetSizes? River { get; init; }

    /// <summary>Offers all-in wherever it is at most this many pots.</summary>
    public double AllInThreshold { get; init; }

    /// <summary>Turns a bet into all-in if it would leave at most this many pots behind.</summary>
    public double ForceAllInThreshold { get; init; }

    /// <summary>Drops a size that is within this share of the next larger one, such as 0.1.</summary>
    public double MergeThreshold { get; init; }

    /// <summary>The share of the called pot that is raked, on folds too, such as 0.05.</summary>
    public double Rake { get; init; }

    /// <summary>The most that is raked, or null for no limit.</summary>
    public decimal? RakeCap { get; init; }

    /// <summary>
    /// Whether bets are rounded to thousandths, and the pot and the stacks may have three decimals. A spot that starts
    /// before the flop has no need of this: its amounts may always have three, and bets then follow them.
    /// </summary>
    public bool Thousandths { get; init; }

    /// <summary>
    /// <c>short</c> for the 36 cards from the sixes up, in which A-6-7-8-9 is a straight and a flush beats a full
    /// house. By default it is <c>full</c>.
    /// </summary>
    public string? Deck { get; init; }

    /// <summary>Whether three of a kind beat a straight, as some games with the short deck have it.</summary>
    public bool TripsBeatStraight { get; init; }

    /// <summary>
    /// What reports call the amounts. By default they are big blinds if the pot, the stack or a fixed size has
    /// decimals, and chips otherwise.
    /// </summary>
    public string? Unit { get; init; }

    /// <summary>
    /// Lines that each end with a bet or a raise to add to the tree, such as <c>x b150</c> or <c>x x | b20</c>, in
    /// which <c>|</c> is a deal. Below an added action the usual sizes apply.
    /// </summary>
    public IReadOnlyList<string> AddLines { get; init; } = [];

    /// <summary>Lines that each end with an action to take out of the tree, after <see cref="AddLines"/>.</summary>
    public IReadOnlyList<string> RemoveLines { get; init; } = [];

    /// <summary>Fixed strategies for some hands at some decisions.</summary>
    public IReadOnlyList<SpotLock> Locks { get; init; } = [];

    /// <summary>Writes hands and weights as a range, with every weight exact.</summary>
    /// <param name="weights">
    /// Combos such as <c>AsKh</c> or classes such as <c>AKs</c>, each with a weight from 0 to 1. A combo's weight
    /// overrides that of its class.
    /// </param>
    /// <exception cref="InputException">A hand or a weight is not of that form.</exception>
    public static string RangeOf(IEnumerable<(string Hand, double Weight)> weights)
    {
        ArgumentNullException.ThrowIfNull(weights);
        return RangeWriter.Write(weights, nameof(weights));
    }

    /// <summary>Reads a range of the full deck. <see cref="RangeOf"/> writes it again.</summary>
    /// <param name="range">A range in any form that a spot file takes.</param>
    /// <returns>The weight of each combo that has one above zero, by names such as <c>AsKh</c>.</returns>
    /// <exception cref="InputException">The text is not a range.</exception>
    public static IReadOnlyDictionary<string, double> WeightsOf(string range)
    {
        ArgumentNullException.ThrowIfNull(range);
        var value = SpotCodeValue.OfArgument(nameof(range), range);
        return RangeParser.Parse(value, DeckRules.Full)
            .OrderByDescending(entry => entry.Key)
            .ToDictionary(entry => CardSet.Name(entry.Key), entry => entry.Value);
    }

    /// <summary>Checks the spot and builds its game. Likely mistakes are in <see cref="Game.Warnings"/>.</summary>
    /// <exception cref="InputException">A property cannot be used. The message starts with its name.</exception>
    public Game ToGame() => SpotBuilder.Build(new SpotCodeInput(this));

    /// <summary>Checks the spot and makes a study of it on many flops. <see cref="Board"/> is not read.</summary>
    /// <param name="flops">
    /// <c>all</c>, a count such as <c>49</c>, or a list with optional weights, such as <c>As9s6h:2.5, Ks5h4h</c>.
    /// </param>
    /// <exception cref="InputException">A property or the flops cannot be used. The message says which.</exception>
    public Study ToStudy(string flops)
    {
        ArgumentNullException.ThrowIfNull(flops);
        var input = new SpotCodeInput(this);
        return SpotBuilder.BuildStudy(input, input.Value(nameof(flops), flops));
    }
}
