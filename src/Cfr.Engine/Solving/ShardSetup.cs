using Cfr.Engine.Forms;
using Cfr.Engine.Minimizers;
using ProtoBuf;

namespace Cfr.Engine.Solving;

/// <summary>The message that tells a shard which share of which solve it is to hold.</summary>
[ProtoContract(ImplicitFields = ImplicitFields.AllPublic)]
internal sealed class ShardSetup
{
    public string Fingerprint { get; set; } = "";

    /// <summary>Every setting of the learning rule, spelled out.</summary>
    public string Settings { get; set; } = "";

    public int Precision { get; set; }

    public bool HasPlainSums { get; set; }

    public bool Current { get; set; }

    public int VectorBits { get; set; }

    public int Index { get; set; }

    public int Count { get; set; }

    public static ShardSetup Of(Game game, Setup setup, int index, int count) => new()
    {
        Fingerprint = game.Fingerprint,
        Settings = RuleKeys.Format(setup.Rule),
        Precision = setup.Precision,
        HasPlainSums = setup.HasPlainSums,
        Current = setup.Current,
        VectorBits = setup.VectorBits,
        Index = index,
        Count = count,
    };

    public static ShardSetup Read(byte[] bytes) => Serializer.Deserialize<ShardSetup>(bytes.AsSpan());

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        Serializer.Serialize(bytes, this);
        return bytes.ToArray();
    }

    public Setup ToSetup(string sharedFolder)
    {
        Rule rule = RuleKeys.Apply(new Rule(), Settings, "shard");
        return new Setup(rule, GameForm.PublicTree, Precision)
        {
            HasPlainSums = HasPlainSums,
            Current = Current,
            VectorBits = VectorBits,
            Sharding = new ShardAssignment(Index, Count, sharedFolder),
        };
    }
}
