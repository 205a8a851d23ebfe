using Cfr.Engine.Forms;
using Cfr.Engine.Strategies;

namespace Cfr.Engine.Sampling;

/// <summary>A copy that is the strategy file itself, since sampling meets new sets as it goes on.</summary>
internal sealed class WrittenStrategyCopy(Stream store) : StrategyCopy(store)
{
    private readonly List<int> pageLengths = [];

    public override long RetainedBytes => (long)pageLengths.Count * sizeof(int);

    /// <summary>Gives null after each page of the file, and last the copy.</summary>
    public static IEnumerable<StrategyCopy?> Make(Game infosets, IStrategy strategy, Stream store)
    {
        var copy = new WrittenStrategyCopy(store);
        foreach (ReadOnlyMemory<byte> page in StrategyWriter.JsonPages(infosets, strategy))
        {
            copy.Append(page.Span);
            copy.pageLengths.Add(page.Length);
            yield return null;
        }
        yield return copy;
    }

    /// <summary>The file has its labels already.</summary>
    public override IEnumerable<ReadOnlyMemory<byte>> JsonPages(Game game)
    {
        byte[] page = new byte[pageLengths.Max()];
        long position = 0;
        foreach (int length in pageLengths)
        {
            Read(position, page.AsSpan(0, length));
            position += length;
            yield return page.AsMemory(0, length);
        }
    }
}
