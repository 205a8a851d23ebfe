using Cfr.Engine;
using static System.FormattableString;

namespace Cfr.Games.Poker.Holdem;

/// <summary>A value that is given in code: a property of a <see cref="Spot"/>, or the argument of a call.</summary>
/// <param name="place">A path such as <c>Turn.Bet</c>.</param>
/// <param name="name">What a message calls the value.</param>
/// <param name="content">
/// A string, a flag, a decimal for an amount, a list of those, a double for a share, a dictionary of shares, or the
/// checked <see cref="LockDefinition.Play"/>.
/// </param>
/// <param name="warn">Takes the place and the message of each warning.</param>
internal sealed class SpotCodeValue(string place, string name, object? content, Action<string, string> warn) : SpotValue
{
    public override string Name => name;

    /// <summary>A text that is given by itself, and not as a part of a spot.</summary>
    /// <param name="name">Its name, which is its place too.</param>
    /// <param name="text">The text.</param>
    /// <param name="warn">Takes the message of each warning. Without it, they are dropped.</param>
    public static SpotCodeValue OfArgument(string name, string text, Action<string>? warn = null) =>
        new(place: name, name, text, (_, message) => warn?.Invoke(message));

    public override InputException Refuse(int offset, string problem, string cure) => new(place, problem, cure);

    public override InputException RefuseName(string problem, string cure) => Refuse(problem, cure);

    public override void Warn(int offset, string message) => warn(place, message);

    public override string AsText(string example) =>
        content as string ?? throw Refuse($"{name} is null", $"Give a text such as \"{example}\"");

    public override decimal AsAmount(decimal least, decimal most)
    {
        if (content is decimal amount && amount >= least && amount <= most) return amount;
        throw OutOfBounds(Invariant($"Give a number from {least:#,0.##} to {most:#,0.##}"));
    }

    public override decimal AsShare(decimal most)
    {
        if (content is decimal checkedShare) return checkedShare;
        if (content is not double share || !(share >= 0 && share <= (double)most))
            throw OutOfBounds(Invariant($"Give a share from 0 to {most:#,0}, such as 0.05"));

        // A file has no negative zero.
        return SpotAmounts.WithAllDigits(Math.Abs(share));
    }

    public override bool AsFlag() => content as bool? ?? base.AsFlag();

    public override IEnumerable<SpotValue> AsList() => content is IEnumerable<decimal> amounts
        ? amounts.Select((amount, index) => new SpotCodeValue($"{place}[{index}]", name, amount, warn))
        : [this];

    public override IEnumerable<SpotValue> AsEntries()
    {
        if (content is IEnumerable<(string Action, decimal Share)> play)
            return play.Select(entry => new SpotCodeValue(place, entry.Action, entry.Share, warn));
        if (content is not IReadOnlyDictionary<string, double> shares)
            throw Refuse($"{name} is null", "Give a probability for each action that is taken");
        return shares.Select(entry => new SpotCodeValue(place, entry.Key, entry.Value, warn));
    }

    public override string CureForLargeShare(decimal share) =>
        Invariant($"If {share}% was meant, write {share / 100}");

    private InputException OutOfBounds(string cure) => Refuse(Invariant($"{name} cannot be {content}"), cure);
}
