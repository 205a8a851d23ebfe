namespace Cfr.Games.Families;

/// <summary>All that the rest of a game of <see cref="OshiZumo"/> depends on, between two rounds.</summary>
/// <param name="FirstCoins">What the first player has left.</param>
/// <param name="SecondCoins">What the second player has left.</param>
/// <param name="Lead">How many steps from the centre the wrestler stands, toward the second player's edge.</param>
/// <param name="RoundsLeft">The most rounds that may follow.</param>
internal readonly record struct OshiZumoPosition(int FirstCoins, int SecondCoins, int Lead, int RoundsLeft)
{
    public OshiZumoPosition After(int firstBid, int secondBid) =>
        new(FirstCoins - firstBid, SecondCoins - secondBid, Lead + Math.Sign(firstBid - secondBid), RoundsLeft - 1);
}

/// <summary>The parameters of <see cref="OshiZumo"/>, and the bids that they allow.</summary>
/// <param name="Coins">What each player starts with.</param>
/// <param name="Size">The steps from the centre to the last place on the field.</param>
/// <param name="MinBid">The least that a player who has so much must bid.</param>
/// <param name="Horizon">The most rounds. Without it, bids of 0 could go on for ever.</param>
internal sealed record OshiZumoRules(int Coins, int Size, int MinBid, int Horizon)
{
    private const int MostCoins = 1000;
    private const int LargestSize = 1000;
    private const int LongestHorizon = 1000;

    private readonly IReadOnlyList<string>[] bidsByCoins = ListBids(Coins, MinBid);

    public OshiZumoPosition Start => new(Coins, Coins, Lead: 0, Horizon);

    public string Title =>
        $"Oshi-Zumo, {Coins} coins, size {Size}, bids from {MinBid}"
        + (Horizon == LongestHorizon ? "" : $", {Horizon} rounds");

    public static OshiZumoRules Read(FamilyFile file)
    {
        int coins = file.Whole("coins", fallback: 50, least: 1, most: MostCoins);
        int size = file.Whole("size", fallback: 3, least: 0, most: LargestSize);
        int minBid = file.Whole("min_bid", fallback: 0, least: 0, most: MostCoins);
        int horizon = file.Whole("horizon", fallback: LongestHorizon, least: 1, most: LongestHorizon);
        if (minBid <= coins) return new OshiZumoRules(coins, size, minBid, horizon);
        throw file.Refuse(
            ["min_bid"], $"min_bid is {minBid}, and coins is only {coins}", "Give a smaller min_bid, or more coins");
    }

    public bool IsOver(OshiZumoPosition position) =>
        position.RoundsLeft == 0 || Math.Abs(position.Lead) > Size || position is { FirstCoins: 0, SecondCoins: 0 };

    /// <summary>A player with less than the minimum must bid all that it has.</summary>
    public int LeastBid(int coins) => Math.Min(MinBid, coins);

    /// <summary>The names of the bids from the least to all of these coins.</summary>
    public IReadOnlyList<string> Bids(int coins) => bidsByCoins[coins];

    private static IReadOnlyList<string>[] ListBids(int mostCoins, int minBid)
    {
        string[] names = [.. Enumerable.Range(0, mostCoins + 1).Select(bid => $"bid {bid}")];
        var lists = new IReadOnlyList<string>[mostCoins + 1];
        for (int coins = 0; coins <= mostCoins; coins++)
        {
            int least = Math.Min(minBid, coins);
            lists[coins] = new ArraySegment<string>(names, least, coins - least + 1);
        }
        return lists;
    }
}
