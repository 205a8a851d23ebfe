using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Cfr.Tests;

/// <summary>Seeded damage to sound files, for fuzzing the readers.</summary>
internal static partial class Mutations
{
    private static readonly string[] Numbers =
    [
        "0", "-1", "1", "2", "0.5", "1/0", "0/0", "1e400", "1e-400", "NaN", "inf", "2147483648",
        "99999999999999999999999",
    ];

    private static readonly string[] Words =
    [
        .. Numbers,
        "null", "true", "\"\"", "\"", "'", "{", "}", "[", "]", "[[", "=", ",", ":", "%", "+", "|", "#", "\\", "\\ud800",
        "\n", "\0", "é", new string('[', 5000), new string('{', 5000), new string('9', 5000),
    ];

    /// <summary>The cases for each file. CFR_FUZZ_CASES asks for more.</summary>
    public static int Cases { get; } =
        int.Parse(Environment.GetEnvironmentVariable("CFR_FUZZ_CASES") ?? "150", CultureInfo.InvariantCulture);

    /// <summary>The text with up to three edits of its tokens, and now and then with damaged bytes too.</summary>
    public static Gen<byte[]> OfText(string text) => Gen.Int.Select(seed =>
    {
        var random = new Random(seed);
        List<string> tokens = [.. Token().Matches(text).Select(match => match.Value)];
        int edits = random.Next(1, 4);
        for (int edit = 0; edit < edits && tokens.Count > 0; edit++)
            EditTokens(tokens, random);

        byte[] bytes = Encoding.UTF8.GetBytes(string.Concat(tokens));
        bool damagesBytes = random.Next(8) == 0;
        return damagesBytes ? DamageBytes(bytes, random) : bytes;
    });

    /// <summary>The bytes with up to three of them changed, and now and then cut short too.</summary>
    public static Gen<byte[]> OfBytes(byte[] bytes) => Gen.Int.Select(seed => DamageBytes(bytes, new Random(seed)));

    private static void EditTokens(List<string> tokens, Random random)
    {
        int at = random.Next(tokens.Count);
        int runLength = Math.Min(random.Next(1, 12), tokens.Count - at);
        int nextNumber = tokens.FindIndex(at, token => char.IsDigit(token[0]));
        switch (random.Next(8))
        {
            case 0:
                tokens.RemoveRange(at, runLength);
                break;
            case 1:
                tokens.InsertRange(random.Next(tokens.Count), tokens.GetRange(at, runLength));
                break;
            case 2:
                tokens.Insert(at, Words[random.Next(Words.Length)]);
                break;
            case 3:
                tokens[at] = tokens[random.Next(tokens.Count)];
                break;
            case 4 or 5 when nextNumber >= 0:
                // A number in place of a number gets past the syntax most often.
                tokens[nextNumber] = Numbers[random.Next(Numbers.Length)];
                break;
            default:
                tokens[at] = Words[random.Next(Words.Length)];
                break;
        }
    }

    private static byte[] DamageBytes(byte[] sound, Random random)
    {
        bool cutsShort = random.Next(5) == 0;
        byte[] bytes = cutsShort ? sound[..random.Next(sound.Length)] : [.. sound];
        int changes = random.Next(1, 4);
        for (int change = 0; change < changes && bytes.Length > 0; change++)
        {
            int at = random.Next(bytes.Length);
            bytes[at] ^= (byte)random.Next(1, 256);
        }
        return bytes;
    }

    [GeneratedRegex(@"[0-9.]+|[A-Za-z_]+|.", RegexOptions.Singleline)]
    private static partial Regex Token();
}
