namespace Cfr.Games.Poker.Holdem;

/// <summary>
/// A spot as it was given, in a file or in code, for <see cref="SpotBuilder"/> to check. An optional value that is
/// left out is null. A file refuses a missing value only when it is asked for, so the builder's order decides which
/// of several faults is reported.
/// </summary>
internal interface ISpotInput
{
    /// <summary>What refusals of the whole game name.</summary>
    string Source { get; }

    /// <summary>The game's title, or the empty text for the name of its file.</summary>
    string Title { get; }

    /// <summary>What the values have warned of so far.</summary>
    IReadOnlyList<string> Warnings { get; }

    /// <summary>The cure for a game that is too large, in this input's words.</summary>
    string HowToShrink => Preflop is null
        ? $"Use fewer bet and raise sizes, narrower ranges, or a higher {NameOf("force_all_in_threshold")}"
        : $"Use fewer {NameOf("flops")}, fewer lines that see one (no {NameOf("limp")}, fewer raises), or fewer "
            + "sizes after the flop; or split the flops among the shards of a cluster";

    SpotValue Board { get; }

    SpotValue Pot { get; }

    SpotValue Stack { get; }

    SpotValue? Unit { get; }

    SpotValue? Rake { get; }

    SpotValue? RakeCap { get; }

    SpotValue? AllInThreshold { get; }

    SpotValue? ForceAllInThreshold { get; }

    SpotValue? MergeThreshold { get; }

    SpotValue? Thousandths => null;

    SpotValue? Deck => null;

    SpotValue? TripsBeatStraight => null;

    /// <summary>
    /// If this is not null, the spot starts before the flop, and neither <see cref="Board"/> nor <see cref="Pot"/> is
    /// read. A <see cref="Range"/> that is left out is then every hand.
    /// </summary>
    PreflopInput? Preflop => null;

    /// <summary>If this is not null, the spot is played for prizes, and <see cref="Stack"/> is not read.</summary>
    IcmInput? Icm => null;

    /// <summary>The place of a fault that lies in the two ranges together.</summary>
    SpotValue BothRanges { get; }

    IEnumerable<SpotValue> AddLines { get; }

    IEnumerable<SpotValue> RemoveLines { get; }

    IEnumerable<LockInput> Locks { get; }

    /// <param name="player">0 for oop and 1 for ip.</param>
    SpotValue Range(int player);

    /// <summary>The sizes of a street, or null if it has none.</summary>
    /// <param name="street">0 for the flop, 1 for the turn and 2 for the river.</param>
    StreetInput? Street(int street);

    /// <summary>What this input calls the setting that has this key in a file.</summary>
    string NameOf(string key);

    /// <summary>Changes the tree of the streets' sizes into the spot's own.</summary>
    (BettingTree Tree, LineEdits Edits) Edit(SpotBetting betting, Dealing dealing) =>
        LineEditor.Apply(this, betting, dealing);
}

/// <summary>A street's lists of sizes, with the meanings of <see cref="StreetSizes"/>.</summary>
internal sealed record StreetInput(
    SpotValue? Bet,
    SpotValue? OopBet,
    SpotValue? IpBet,
    SpotValue? Raise,
    SpotValue? OopRaise,
    SpotValue? IpRaise,
    SpotValue? Donk);

/// <summary>The play before the flop, with the meanings of <see cref="Poker.Preflop"/>.</summary>
/// <param name="Blinds">A list of the small and the big one.</param>
/// <param name="Ante">What each player posts besides.</param>
/// <param name="DeadMoney">The spot's pot.</param>
/// <param name="Flops">The flops on which the later streets are played.</param>
/// <param name="Limp">Whether the small blind may call the big one.</param>
/// <param name="Sizes">The raises.</param>
internal sealed record PreflopInput(
    SpotValue Blinds, SpotValue? Ante, SpotValue? DeadMoney, SpotValue? Flops, SpotValue? Limp, StreetInput Sizes);

/// <summary>A tournament, with the meanings of <see cref="Poker.Icm"/>.</summary>
/// <param name="Payouts">A list of amounts.</param>
/// <param name="Stacks">Likewise.</param>
/// <param name="Unit">What the payouts are counted in.</param>
/// <param name="EffectiveStack">The spot's stack, if it is given.</param>
internal sealed record IcmInput(SpotValue Payouts, SpotValue Stacks, SpotValue? Unit, SpotValue? EffectiveStack);

/// <summary>A lock, with the meanings of <see cref="SpotLock"/>.</summary>
/// <param name="Whole">The place of a fault that lies in the lock as a whole.</param>
/// <param name="Line">The way to the decision.</param>
/// <param name="Hands">The hands that it binds.</param>
/// <param name="Play">Gives the probabilities. Its argument is an action to name in the cure if there are none.</param>
/// <param name="Priority">Of two locks that overlap, the higher holds.</param>
internal sealed record LockInput(
    SpotValue Whole, SpotValue Line, SpotValue? Hands, Func<string, SpotValue> Play, SpotValue? Priority);
