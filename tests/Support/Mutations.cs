using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Cfr.Tests;

/// <summary>Seeded damage to sound files, for fuzzing the readers.</summary>
internal static partial class Mutations
{
    private static readonly string[] Words =
    [
        "0", "-1", "1", "2", "0.5", "1/0", "0/0", "1e400", "1e-400", "NaN", "inf", "2147483648", "99999999999999999999999", "null", "true", "\"\"", "\"", "'", "{", "}",
        "[", "]", "[[", "=", ",", ":", "%", "+", "|", "#", "\\", "\\ud800", "\n", "\0", "é", new string('[', 5000), new string('{', 5000), new string('9', 5000),
    ];

    /// <summary>The cases for each file. CFR_FUZZ_CASES asks for more.</summary>
    public static int Cases { get; } = int.Parse(Environment.GetEnvironmentVariable("CFR_FUZZ_CASES") ?? "150", CultureInfo.InvariantCulture);

    public static Gen<byte[]> OfText(string text) => Gen.Int.Select(seed =>
    {
        var random = new Random(seed);
        List<string> tokens = [.. Token().Matches(text).Select(match => match.Value)];
        for (int edits = random.Next(1, 4); edits > 0 && tokens.Count > 0; edits--)
        {
            int at = random.Next(tokens.Count), run = Math.Min(random.Next(1, 12), tokens.Count - at);
            switch (random.Next(8))
            {
                case 0: tokens.RemoveRange(at, run); break;
                case 1: tokens.InsertRange(random.Next(tokens.Count), tokens.GetRange(at, run)); break;
                case 2: tokens.Insert(at, Words[random.Next(Words.Length)]); break;
                case 3: tokens[at] = tokens[random.Next(tokens.Count)]; break;
                // Numbers for numbers gets past the syntax most often.
                case < 6 when tokens.FindIndex(at, token => char.IsDigit(token[0])) is >= 0 and int number: tokens[number] = Words[random.Next(13)]; break;
                default: tokens[at] = Words[random.Next(Words.Length)]; break;
            }
        }
        byte[] bytes = Encoding.UTF8.GetBytes(string.Concat(tokens));
        return random.Next(8) == 0 ? Damage(bytes, random) : bytes;
    });

    public static Gen<byte[]> OfBytes(byte[] bytes) => Gen.Int.Select(seed => Damage(bytes, new Random(seed)));

    private static byte[] Damage(byte[] sound, Random random)
    {
        byte[] bytes = random.Next(5) == 0 ? sound[..random.Next(sound.Length)] : [.. sound];
        for (int flips = random.Next(1, 4); flips > 0 && bytes.Length > 0; flips--) bytes[random.Next(bytes.Length)] ^= (byte)random.Next(1, 256);
        return bytes;
    }

    [GeneratedRegex(@"[0-9.]+|[A-Za-z_]+|.", RegexOptions.Singleline)]
    private static partial Regex Token();
}
