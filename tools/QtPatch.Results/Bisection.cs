namespace QtPatch.Results;

public static class Bisection
{
    /// <summary>The first number in the range from which the condition holds; the end if there is none.</summary>
    public static int First(int start, int end, Func<int, bool> holds)
    {
        while (start < end)
        {
            int middle = (start + end) / 2;
            (start, end) = holds(middle) ? (start, middle) : (middle + 1, end);
        }

        return start;
    }
}
