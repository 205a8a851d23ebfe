namespace Cfr.Engine.PublicTree.Model;

/// <summary>
/// One player's hands on a board, with a lane for each class of isomorphic hands. The reach and the value in a lane are
/// those of one hand, not of the whole class.
/// </summary>
internal sealed class BoardRange(int count, SweepPlan plan)
{
    /// <summary>The bytes that a lane takes here, apart from the plan.</summary>
    public const int BytesPerLane = sizeof(ushort) + sizeof(byte) + sizeof(byte);

    /// <summary>The most hands in a lane, and the most real deals that one board stands for.</summary>
    public const int MostIsomorphic = 24;

    private static readonly SweepPlan NoPlan = new() { RangeRows = [], BlockerPairs = [], Weights = [], Lookups = [] };

    /// <summary>The number of lanes, without padding.</summary>
    public int Count { get; private init; } = count;

    /// <summary>For each lane, the lane of the same hands on the parent board.</summary>
    public ushort[] ParentLanes { get; } = new ushort[count];

    /// <summary>
    /// For each lane, how many of the real deals that the board stands for put a given hand of the parent lane here.
    /// </summary>
    public byte[] DealCounts { get; } = new byte[count];

    /// <summary>For each lane, how many hands it stands for.</summary>
    public byte[] HandCounts { get; } = new byte[count];

    /// <summary>How these hands are valued against the opponent's at a terminal.</summary>
    public SweepPlan Plan { get; } = plan;

    /// <summary>Gives each lane the number that its parent lane has.</summary>
    public float[] FromParent(float[] byParentLane) => Array.ConvertAll(ParentLanes, lane => byParentLane[lane]);

    /// <summary>A range on a board that only another shard visits. It has its count and nothing else.</summary>
    public static BoardRange Outline(int count) => new(count: 0, NoPlan) { Count = count };
}
