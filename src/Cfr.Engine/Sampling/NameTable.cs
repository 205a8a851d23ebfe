using System.Runtime.InteropServices;
using System.Text;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;

namespace Cfr.Engine.Sampling;

/// <summary>
/// The names and actions of one partition's information sets, in the order in which they were met. A set's index here
/// is that of its learner. There is no object for each set, so the garbage collector need not look at them.
/// </summary>
internal sealed class NameTable : IDisposable
{
    // A set's entries in the dictionary and in the list, which may both be twice as long as they need be.
    private const int EntryBytes = 2 * (36 + 16);

    // An action's name as a string in a list.
    private const int ActionBytes = 48;

    private readonly Dictionary<InfosetKey, int> indexOfKey = [];
    private readonly List<Entry> entries = [];
    private readonly Arena<byte> text = new();

    // Many sets have the same actions, and share one list.
    private readonly List<string[]> actionLists = [];
    private readonly Dictionary<IReadOnlyList<string>, int> indexOfActions = new(new SameNames());

    private bool disposed;

    /// <summary>A bound on the memory that all this takes.</summary>
    public long Bytes { get; private set; }

    /// <summary>The most that a new set can add to <see cref="Bytes"/>, if its name is in ASCII.</summary>
    public static long BytesOf(string name, int actions) => EntryBytes + name.Length + ((long)actions * ActionBytes);

    public bool TryFind(InfosetKey key, out int index) => indexOfKey.TryGetValue(key, out index);

    /// <summary>A lazy list of the sets can outlive its solver, and must then not read the freed names.</summary>
    public string NameAt(int index)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        return Encoding.UTF8.GetString(entries[index].Name);
    }

    public string[] ActionsAt(int index) => actionLists[entries[index].ActionList];

    /// <summary>Gives false if the set is here already.</summary>
    public bool TryAdd(in NewInfoset infoset, out int index)
    {
        ref int stored = ref CollectionsMarshal.GetValueRefOrAddDefault(indexOfKey, infoset.Key, out bool exists);
        if (!exists) stored = entries.Count;
        index = stored;
        if (exists) return false;

        int length = Encoding.UTF8.GetByteCount(infoset.Name);
        var entry = new Entry(text.Allocate(length), length, FindOrAddActions(infoset.Actions));
        Encoding.UTF8.GetBytes(infoset.Name, entry.Name);
        entries.Add(entry);
        Bytes += EntryBytes + length;
        return true;
    }

    /// <summary>Writes the lists of actions, and then each set's key, name and list.</summary>
    public void Save(BlockWriter tables)
    {
        tables.Write(actionLists.Count);
        foreach (string[] actions in actionLists)
        {
            tables.Write(actions.Length);
            foreach (string action in actions)
                tables.WriteText(Encoding.UTF8.GetBytes(action));
        }

        // Nothing is ever removed from the dictionary, so it gives its keys in the order of their indices.
        tables.Write(entries.Count);
        foreach ((InfosetKey key, int index) in indexOfKey)
        {
            tables.Write(key);
            tables.WriteText(entries[index].Name);
            tables.Write(entries[index].ActionList);
        }
    }

    /// <summary>The sets that <see cref="Save"/> wrote, in their order.</summary>
    public static IEnumerable<NewInfoset> Read(BlockReader tables)
    {
        List<string[]> lists = [];
        for (int listsLeft = tables.Read<int>(); listsLeft > 0; listsLeft--)
        {
            List<string> actions = [];
            for (int actionsLeft = tables.Read<int>(); actionsLeft > 0; actionsLeft--)
                actions.Add(tables.ReadText());
            lists.Add([.. actions]);
        }
        for (int setsLeft = tables.Read<int>(); setsLeft > 0; setsLeft--)
        {
            InfosetKey key = tables.Read<InfosetKey>();
            string name = tables.ReadText();
            string[]? actions = lists.ElementAtOrDefault(tables.Read<int>());
            if (actions is not { Length: > 0 }) throw tables.Damaged("an information set has no actions");
            yield return new NewInfoset(key, name, actions);
        }
    }

    public void Dispose()
    {
        disposed = true;
        text.Dispose();
    }

    private int FindOrAddActions(IReadOnlyList<string> actions)
    {
        if (indexOfActions.TryGetValue(actions, out int index)) return index;
        string[] copy = [.. actions];
        indexOfActions.Add(copy, actionLists.Count);
        actionLists.Add(copy);
        Bytes += EntryBytes + ((long)copy.Length * ActionBytes);
        return actionLists.Count - 1;
    }

    private readonly record struct Entry(Address<byte> NameStart, int NameLength, int ActionList)
    {
        public Span<byte> Name => NameStart.Span(0, NameLength);
    }

    private sealed class SameNames : IEqualityComparer<IReadOnlyList<string>>
    {
        public bool Equals(IReadOnlyList<string>? x, IReadOnlyList<string>? y) => x!.SequenceEqual(y!);

        public int GetHashCode(IReadOnlyList<string> obj)
        {
            var hash = default(HashCode);
            for (int action = 0; action < obj.Count; action++)
                hash.Add(obj[action]);
            return hash.ToHashCode();
        }
    }
}
