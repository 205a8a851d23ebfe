using System.Globalization;
using Cfr.Engine;
using Cfr.Games.Poker;

namespace Cfr.Host.Output;

/// <summary>Writes the values of a poker game's hands and ranges for people.</summary>
internal sealed class ValueFormat(Game game)
{
    private const int UsualDecimals = 2;
    private const int MostDecimals = 10;

    // Prizes come in any unit, so they get the decimals that show a thousandth of what the pot is worth.
    private readonly int decimals = game.AsPoker() is { IsForPrizes: true }
        ? Math.Clamp(3 - (int)Math.Floor(Math.Log10(game.PotValue!.Value)), UsualDecimals, MostDecimals)
        : UsualDecimals;

    public string Write(double? value)
    {
        if (value is not { } known) return "-";

        // A value that is a rounding error below zero would print as -0.00.
        double shown = Math.Round(known, decimals, MidpointRounding.AwayFromZero) == 0 ? 0 : known;
        return shown.ToString($"0.{new string('0', decimals)}", CultureInfo.CurrentCulture);
    }
}
