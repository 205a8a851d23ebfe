using System.Globalization;
using Cfr.Common;
using Cfr.Engine;
using static System.FormattableString;

namespace Cfr.Games.Poker.Holdem;

/// <summary>The value of a property of a <see cref="Spot"/>. Its place is the path of that property.</summary>
/// <param name="place">A path such as <c>Turn.Bet</c>.</param>
/// <param name="name">What a message calls the value.</param>
/// <param name="content">
/// A string, a flag, a decimal for an amount, a list of those, a double for a share, a dictionary of shares, or the
/// checked <see cref="LockDefinition.Play"/>.
/// </param>
/// <param name="warnings">The warnings of the whole spot.</param>
internal sealed class SpotCodeValue(string place, string name, object? content, List<string> warnings) : SpotValue
{
    public override string Name => name;

    public override InputException Refuse(int offset, string problem, string cure) => new(place, problem, cure);

    public override InputException RefuseName(string problem, string cure) => Refuse(problem, cure);

    public override void Warn(int offset, string message) =>
        warnings.Add(Printable.Line($"{place}: warning: {message}."));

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

        // A cast would keep only 15 digits. Through its text, the share has the bits that it would have in a file.
        string digits = Math.Abs(share).ToString(CultureInfo.InvariantCulture);
        return decimal.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    public override bool AsFlag() => content as bool? ?? base.AsFlag();

    public override IEnumerable<SpotValue> AsList() => content is IEnumerable<decimal> amounts
        ? amounts.Select((amount, index) => new SpotCodeValue($"{place}[{index}]", name, amount, warnings))
        : [this];

    public override IEnumerable<SpotValue> AsEntries()
    {
        if (content is IEnumerable<(string Action, decimal Share)> play)
            return play.Select(entry => new SpotCodeValue(place, entry.Action, entry.Share, warnings));
        if (content is not IReadOnlyDictionary<string, double> shares)
            throw Refuse($"{name} is null", "Give a probability for each action that is taken");
        return shares.Select(entry => new SpotCodeValue(place, entry.Key, entry.Value, warnings));
    }

    public override string CureForLargeShare(decimal share) =>
        Invariant($"If {share}% was meant, write {share / 100}");

    private InputException OutOfBounds(string cure) => Refuse(Invariant($"{name} cannot be {content}"), cure);
}
