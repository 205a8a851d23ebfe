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
    string HowToShrink =>
        $"Use fewer bet and raise sizes, narrower ranges, or a higher {NameOf("force_all_in_threshold")}";

    SpotValue Board { get; }

    SpotValue Pot { get; }

    SpotValue Stack { get; }

    SpotValue? Unit { get; }

    SpotValue? Rake { get; }

    SpotValue? RakeCap { get; }

    SpotValue? AllInThreshold { get; }

    SpotValue? ForceAllInThreshold { get; }

    SpotValue? MergeThreshold { get; }

    SpotValue? Deck => null;

    SpotValue? TripsBeatStraight => null;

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

/// <summary>A lock, with the meanings of <see cref="SpotLock"/>.</summary>
/// <param name="Whole">The place of a fault that lies in the lock as a whole.</param>
/// <param name="Line">The way to the decision.</param>
/// <param name="Hands">The hands that it binds.</param>
/// <param name="Play">Gives the probabilities. Its argument is an action to name in the cure if there are none.</param>
/// <param name="Priority">Of two locks that overlap, the higher holds.</param>
internal sealed record LockInput(
    SpotValue Whole, SpotValue Line, SpotValue? Hands, Func<string, SpotValue> Play, SpotValue? Priority);
