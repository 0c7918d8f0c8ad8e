-- zdiag.matrix(text). With an argument, the tests run under that locale.
local zdiag = require "zdiag"
local t = require "support"
local test, same, matrix = t.test, t.same, zdiag.matrix

assert(os.setlocale(arg[1] or "C"))

local function reads(text, rows)
    test("reads " .. text:sub(1, 60), function() same(matrix(text), matrix(rows)) end)
end

local function refuses(text, cause)
    test("refuses " .. text:sub(1, 60), t.refuses, "badinput", cause, matrix, text)
end

for _, text in ipairs{
    -- Octave
    "[1 2+3i; -i 4e-3]",
    "[1, 2 + 3*i; -j, 0.004];",
    "A = [ 1 , 2+ 3j ; - 1i , .4E-2 ; ]",
    ">> A = [1 3i+2 % first\n  -i*1 4d-3\n]",
    "A =\n\n   1.0000 +      0i   2.0000 + 3.0000i\n        0 - 1.0000i   0.0040 +      0i\n\n",
    "A =\n\n  1.0e+03 *\n\n   0.001 + 0i   0.002 + 0.003i\n   0 - 0.001i   0.000004 + 0i\n",
    "A =\n\nCommon scale factor is 0.01\n\n   100   200 + 300i\n   0 - 100i   0.4\n",
    "A =\n\n 1e1 *\n\n Column 1:\n\n  .1 + 0i\n  0 - .1i\n\n Column 2:\n\n  .2 + .3i\n  4e-4 + 0i",
    "# name: A\n# type: complex matrix\n (1,0) (2,3)\n (0,-1) (0.0040000000000000001,0)\n",
    -- NumPy and Python
    "array([[ 1.   +0.j,  2.   +3.j],\n       [-0.   -1.j,  0.004+0.j]], dtype=complex64)",
    "Out[3]: \nnp.array([[1, 2+3j],\n [-1j, 4e-3]])",
    "[[ 1.   +0.j  2.   +3.j]\n [-0.   -1.j\n  0.004+0.j]]",
    "[[(1+0j), (2+3j)], [(-0-1j), (0.004+0j)]]",
    " (1.0e+00+0.0e+00j)  (2.0e+00+3.0e+00j)\n (-0.0e+00+-1.0e+00j)  (4.000000000000000083e-03+0j)",
    -- Mathematica and Fortran
    "{{1, 2 + 3 I}, {-I, 4.*^-3}}",
    "Out[1]= {{1.`, 2 +\n 3*I},\n {0. - 1.`20. I, 0.004`}}",
    "(1.0D0,0.0D0) (2.0D0,3.0D0)\n(0.0D0,-1.0D0) (4.0D-3,0.0D0)",
    "(  0.1D+01,  0.0D+00)(  0.2D+01,  0.3D+01)\n(  0.0D+00, -0.1D+01)(  0.4D-002,  0.0D+00)",
    -- Tables
    "1,2+3i\n-i,0.004",
    "1\t2 + 3i\r-i\t0.004\r",
    "\t1\t\t2+3i\t\n\t-i\t\t0.004",
    "1 2+3i\n\t-i 0.004",
    "Column1,Column2\n1,2+3i\n-i,0.004",
    "1;2+3i;\n;;\n-i;0.004;",
    "1 2+3i; -i 0.004",
    '"1","2+3i"\n"-i","0.004"',
    "\u{FEFF}# comment\r\n\r\n1, 2+3i\r\n  \r\n% comment\r\n\u{2212}i, 4e\u{2212}3 // note\r\n",
    "Mass matrix at k = 0.5 [GeV]\n-----\nm1 m2\n1\u{A0} 2+3i\n-i 0.004",
    "2x2 mass matrix\nDate: 2024-01-01\nMatrix 1\n\n1 2+3i\n-i 0.004",
    "```\n[1 2+3i; -i 0.004]\n```",
} do
    reads(text, {{1, {2, 3}}, {{0, -1}, 0.004}})
end

reads("[1 +2i]", {{1, {0, 2}}})
reads("[1 + 2i]", {{{1, 2}}})
reads("[[1 +2j]]", {{{1, 2}}})
reads("array([1. +2.j, 3])", {{{1, 2}, 3}})
reads("[[1 -2]\n [3 -4]]", {{1, -2}, {3, -4}})
reads("array([(1+2j), 3])", {{{1, 2}, 3}})
reads("[3 i]", {{3, {0, 1}}})
reads("0 -i\ni 0", {{0, {0, -1}}, {{0, 1}, 0}})
reads("[1,2;3,4]", {{1, 2}, {3, 4}})
reads("1,2\n3,4", {{1, 2}, {3, 4}})
reads("x = 3 + 4i", {{{3, 4}}})
reads("C =\n\n Columns 1 through 3:\n\n 1 2 3\n\n Columns 4 and 5:\n\n 4 -5\n", {{1, 2, 3, 4, -5}})
reads("E =\n\nDiagonal Matrix\n\n   1 + 2i        0\n        0   3\n", {{{1, 2}, 0}, {0, 3}})
reads("-Inf 1 + Infi", {{-math.huge, {1, math.huge}}})
reads("1e-999 0.1 9007199254740993", {{0, 1 / 10, 2 ^ 53}})
reads("# type: Hermitian\n# name: H\n1 2", {{1, 2}})
reads("# name: A\n# type: bool matrix\n# rows: 1\n# columns: 2\n 1 0\n", {{1, 0}})
reads("[]", {})
reads("{{}, {}}", {{}, {}})
reads("Z = [](2x0)", {{}, {}})
reads("array([], shape=(0, 3), dtype=float64)", zdiag.zeros(0, 3))

for _, case in ipairs{
    {"", "line 1, column 1: the text holds no matrix"},
    {"only a title", "no matrix"},
    {"[1 2; 3]", "line 1, column 7: ragged: row 2 has 1 entry, not 2"},
    {"1 2\r\n3 4 5", "line 2, column 1: ragged"},
    {"[[1, 2], []]", "ragged"},
    {"Column 1:\n1\n2\nColumn 2:\n3\n4\n5", "this block of columns has 3 rows, not 2"},
    {"Columns 1 through 3:\n1 2", "ragged"},
    {"Columns 5 and 6:\n1 2", "expected the columns from 1 on"},
    {"Column 1:\nColumn 1:\n1", "has no rows"},
    {"[[1, ..., 3]]", "line 1, column 6: the matrix is abridged"},
    {"1 2\n\u{2026}\n3 4", "line 2, column 1: the matrix is abridged"},
    {"...\n1 2", "abridged"},
    {"[1 2 ...\n 3]", "abridged"},
    {"1,5 2,5", "decimal"},
    {"1,5\t2\n3\t4,5", "decimal"},
    {"1,5;2,5\n3,5;4,5", "decimal"},
    {"1;2\n3,5;4", "ambiguous"},
    {"[1,5 2,5]", "line 1, column 3: ambiguous"},
    {"1,5, 2,5", "decimal"},
    {'"1,5","2,5"', "decimal"},
    {"1,000\n2,000", "thousands"},
    {"1\u{202F}234", "space between digits"},
    {"1 234,5", "ambiguous"},
    {"1;2", "a row or a column"},
    {"1 +2i", "one complex entry or two"},
    {"[1.5+0.j   2. +3.25j]", "one complex entry or two"},
    {"(5) 1", "negative"},
    {"1,,2", "column 3: an entry is empty"},
    {"1\t\n\t2", "line 2, column 2: ambiguous: the tabs differ"},
    {"\t1\t2\n1\t\t3\n2\t3\t", "line 2, column 4: ambiguous: the tabs differ"},
    {"np.array([(1, 2), (3, 4)])", "line 1, column 11: rows must be lists"},
    {"{{1, 2}, {3, 4}} // Transpose", "line 1, column 18: expected nothing after the matrix"},
    {"[1 - 2]", "never evaluated"},
    {"[1+2i - 3]", "never evaluated"},
    {"[2*3]", "never evaluated"},
    {"[1/2]", "found '/'"},
    {"[1 2]'", "nothing after the matrix"},
    {"A = 2*[1 2\n3 4]", "line 1, column 1"},
    {"inv([1 2\n3 4])", "found 'inv'"},
    {"[1 2", "the end of the text"},
    {"{{1 2}}", "expected ','"},
    {"\u{2212}1 \u{2212}x", "line 1, column 5"},
    {"n/a,1\n2,3", "line 1, column 1"},
    {"#N/A,1\n2,3", "line 1, column 1"},
    {"sqrt(2) sqrt(3)\n1 2", "put # before a title"},
    {"A: 1 2\n3 4", "put # before a title"},
    {"Mass matrix = 1,2\n3,4", "put # before a title"},
    {"size = 2 2\n1 2\n3 4", "put # before a title"},
    {"1 2 first row\n3 4", "found 'first'"},
    {"5% 6%", "found '%'"},
    {"%{\n1 2\n%}\n3 4", "line 1, column 1"},
    {"T =\nans(:,:,1) =\n1 1\nans(:,:,2) =\n1 1", "line 4"},
    {"# name: A\n# type: diagonal matrix\n# rows: 2\n# columns: 2\n1\n1", "line 2, column 1: this"},
    {"# name: A\n# type: sparse matrix\n# nnz: 2\n1 1 1\n2 2 2", "not saved as rows"},
    {"# name: A\r\n# type: double_range\r\n# base, limit, increment\r\n1 5 1", "not saved as rows"},
    {"# name: A\n# type: matrix\n# ndims: 3\n 0 2 2", "line 3, column 1: this is not saved"},
    {"# name: A\n# type: scalar\n1\n\n# name: B\n# type: scalar\n2", "a second variable"},
    {"3 *\n1 2", "power of ten"},
    {"1e999", "too large"},
    {"0x10", "found 'x'"},
    {"zeros(3, 3)", "only an empty matrix"},
    {"1\0002\000", "UTF-16"},
    {("["):rep(1e6), "column 3: brackets nest at most two deep"},
    {"[" .. ("("):rep(1e6), "column 3: expected a number"},
    {("1"):rep(1e6), "at most 1000 characters"},
    {(" "):rep(1024):rep(65537), "limit of 64 MiB"},
} do
    refuses(case[1], case[2])
end

-- Titles, headers and index columns.
for _, text in ipairs{
    ",0,1\n0,1,2\n1,3,4",
    ",0,1\r\n7,1,2\r\n\r\n# note\r\n3,3,4\r\n",
    '"","V1","V2"\n"1",1,2\n"2",3,4',
    '"";"1";"2"\n"a;b";1;2\n"c""d";3;4',
    '"" "V1" "V2"\n"first row" 1 2\n"2" 3 4',
    "\u{FEFF},a,b\n2024-01-01 12:30,1,2\n#2,3,4\n,,\n",
    "Stress,,\n,,\n,x (%),y (%),\nx,1,2,\ny,3,4,",
    ",10,20\nup,1,2\ndown,3,4",
    "Unnamed: 0,a,b\n0,1,2\n1,3,4",
    "\ta\tb\n0\t1\t2\n1\t3\t4",
    "\t0\t1\n0\t1\t2\n1\t3\t4",
    ";a;b\n0;1.0;2.0\n1;3.0;4.0",
    "\ta\tb\n\t1\t2\n\t3\t4",
    "\tTitle\n1\t2\n3\t4",
    "; a remark\n1 2\n3 4",
    "Column 1,Column 2\n1,2\n3,4",
    '"Col 1", "Col 2"\n1, 2\n3, 4',
    "Column 1\tColumn 2\n1\t2\n3\t4",
    "Column 1  Column 2\n1 2\n3 4",
    "Table 1,\n1,2\n3,4",
    "Table 1: Masses\n1,2\n3,4",
    "value,error\neV,eV\n1,2\n3,4",
    "x.1,x.2\n1,2\n3,4",
    "Na,K\n1,2\n3,4",
    "re im\n--- ---\n1 2\n3 4",
    "i,x\n1,2\n3,4",
    "\u{3B1},\u{3B2}\n1,2\n3,4",
    "\u{884C}\u{5217}\u{FF11}\n1 2\n3 4",
    "pi pi\n1 2\n3 4",
    "*** Results ***\n=====\n1 2\n3 4",
    "##########\n# banner #\n##########\n#TODO check\n1 2 ### note\n3 4",
    "   a  b\n   1  2\n   3  4",
    "Mass matrix, 2024\n1 2\n3 4",
    "Mass matrix of March 3, 2024\n1 2\n3 4",
    "Exported on 2024-01-01 12:30\n1,2\n3,4",
    "The rows are 1 2 and 3 4:\n1 2\n3 4",
    "2\u{D7}2 Matrix{Float64}:\n 1.0  2.0\n 3.0  4.0",
} do
    reads(text, {{1, 2}, {3, 4}})
end

reads("a,b,c,d,e,f,g,h,i\n1,2,3,4,5,6,7,8,9", {{1, 2, 3, 4, 5, 6, 7, 8, 9}})
reads("g h i j\n1 2 3 4", {{1, 2, 3, 4}})
reads(",0\n0,5\n1,6", {{5}, {6}})
reads(",0,1\n0,(1+2j),(3-1j)", {{{1, 2}, {3, -1}}})
reads("value\n1\n2", {{1}, {2}})
reads("Energies at k = 0.5\n1\n2", {{1}, {2}})
reads("Mass matrix\n1 2 3\n2 4 5\n3 5 6", {{1, 2, 3}, {2, 4, 5}, {3, 5, 6}})
reads("Energies for N = 4, t = 1\n1\n2", {{1}, {2}})
reads("julia> A\n--- ---\n1 2 3\n2 4 5", {{1, 2, 3}, {2, 4, 5}})
reads("-Inf,Inf\n1+Infi,-0\n", {{-math.huge, math.huge}, {{1, math.huge}, 0}})
test("a first row of NaN is a row", function() same(#matrix "NaN,NaN+NaNi\nNaN,1\n", 2) end)
reads("X\n0 1\n1 0", {{0, 1}, {1, 0}})
reads("i i\n1 2", {{{0, 1}, {0, 1}}, {1, 2}})
reads("x = i", {{{0, 1}}})
reads("complex(1,2) 3\n4 5", {{{1, 2}, 3}, {4, 5}})
reads("(1,2) 3\n4 (5,6)", {{{1, 2}, 3}, {4, {5, 6}}})

-- The first release dropped these titles, and rightly so.
test("a title that cannot be a row is dropped", function()
    local tables = {
        ["1.5\n2"] = {{1.5}, {2}},
        [" 1.0  2.0\n 3.0  4.0"] = {{1, 2}, {3, 4}},
        ["1,2\n3,4"] = {{1, 2}, {3, 4}},
        ["1\t2\t3"] = {{1, 2, 3}},
        ["[1 2; 3 4]"] = {{1, 2}, {3, 4}},
    }
    for _, title in ipairs{
        "error", "im", "x y", "*****", ("*"):rep(40), "******\nResults\n******", "* * * *",
        "None\nEnergies", "Results for run 3", "Sample number 3", "Temperature: 0.5", "Status: NA",
        "Mass: 0.5\n", "Mass: 0.5\nEnergies", "Mass matrix, 2024", "Mass matrix, T = 0.5",
        "Stress at point 1 2", "Matrix size 2 2", "Size: 2 2 complex", "Miller indices [1 1 0]",
        "Results for runs 1, 2 and 3", "Spin-\u{BD}", "#TODO!", "#WHY? see below", "#NA,NB",
        "####,,", "###, part one",
    } do
        for text, rows in pairs(tables) do
            same(matrix(title .. "\n" .. text), matrix(rows))
        end
    end
end)
for _, title in ipairs{"None", "NA", "***", "?", "x y\n- -", "; a remark"} do
    reads(title .. "\n1 2\n3 4", {{1, 2}, {3, 4}})
end
reads("; a remark\n1;2\n3;4", {{1, 2}, {3, 4}})
reads("i\n-i", {{{0, 1}}, {{0, -1}}})
reads("i\n1", {{{0, 1}}, {1}})
for _, text in ipairs{
    "None\n1\n2", "None None\n1 2", "error,error\n1,2", "NA,,\n1,2,3", "NA\n\n1\n\n2",
    "********\n   1.000", " ************\n  1.000 2.000", "****** ******\n 1.000  2.000",
} do
    test("refuses " .. text, function() assert(not pcall(matrix, text)) end)
end
for _, text in ipairs{
    "Eigenvalues: 1\n2", "Energy levels 1.5\n2.5", "Energies at k = 0 are 1\n2",
    "first row 1 2\n3 4", "first row 1 + 2i 3 + 4i\n5 6", "first run,1,2\n3,4",
    "first row (1,2) (3,4)\n5 6", "The size is 1 2\n3 4",
    "The matrix for k = 0 is 1 2\n3 4", "Matrix for H = 1 2\n3 4",
} do
    refuses(text, "a title, or a row")
end

-- Julia and Fortran.
reads("1.0+2.0im", {{{1, 2}}})
reads("1.0 + 2.0im\t3.0 - 1.0im\n0.0 + Inf*im\t-im",
    {{{1, 2}, {3, -1}}, {{0, math.huge}, {0, -1}}})
reads("[1+2im im; -im 1]", {{{1, 2}, {0, 1}}, {{0, -1}, 1}})
reads("1.00000-120", {{1e-120}})
reads("x = 1.00000-120", {{1e-120}})
reads(" 0.15+121 -.25-100\n 1.0E+00 2.5-300", {{1.5e120, -2.5e-101}, {1, 2.5e-300}})
reads("(1.0-120,-2.0+120) (1.0,2.0)", {{{1e-120, -2e120}, {1, 2}}})
reads("1.5-120i,1.5+120*i,(1.5+120 i),1.5-120.5i",
    {{{1.5, -120}, {1.5, 120}, {1.5, 120}, {1.5, -120.5}}})
reads("1.5 -120", {{1.5, -120}})

for _, case in ipairs{
    {"The matrix is 1 2\n3 4", "line 1, column 1: ambiguous: a title, or a row"},
    {"The matrix is 1 2\n\n3 4 5", "a title, or a row"},
    {"The matrix is 1/2 1/3 (first row)\n3 4", "a title, or a row"},
    {"The matrix is [1 2]\n[3 4]", "a title, or a row"},
    {"The vector is 1\n2\n3", "a title, or a row"},
    {"The vector v = 1\n2\n3", "a title, or a row"},
    {"not available,1\n2,3", "a title, or a row"},
    {"x 1 y 2\n3 4", "a title, or a row"},
    {"x 1;\n3 4;\n5 6;", "a title, or a row"},
    {"The matrix is NA NA\n3 4", "missing"},
    {"\u{FF11} \u{FF12}\n3 4", "numbers are written in ASCII"},
    {"\u{FF0D}\u{FF11}\u{FF0C}\u{FF12}\n3,4", "line 1, column 1"},
    {"\u{661} \u{662}\n3 4", "numbers are written in ASCII"},
    {"value\nn/a\n1\n2", "line 2, column 1: a number is missing or failed: found 'n/a'"},
    {"i,j\n1,2\n3,4", "a header, or a row of imaginary units"},
    {"i\n1\n2", "a header, or a row of imaginary units"},
    {"   a  b\n0  1  2\n1  3  4", "may be an index"},
    {"   \u{3B1}  \u{3B2}\n7  1  2\n3  3  4", "may be an index"},
    {"     a  b\nidx\n5    1  2\n7    3  4", "may be an index"},
    {"   a\n0  1\n1  3", "may be an index"},
    {"alpha  beta\n0      1     2\n1      3     4", "may be an index"},
    {"  alpha beta\n1     1    2\n2     3    4", "may be an index"},
    {'"V1" "V2"\n"5" 1 2\n"9" 3 4', "may be an index"},
    {"a,b\n1,1,2\n2,3,4", "may be an index"},
    {"\ta\n0\t1\n1\t3", "may be an index"},
    {"   0  1\n0  1  2\n1  3  4", "ragged"},
    {",5,7\n1,2,3", "a row whose first entry is empty"},
    {'"","5"\n"1","2"', "a row whose first entry is empty"},
    {",1\n1,0", "a row whose first entry is empty"},
    {",NA,NA\n1,2,3", "a row whose first entry is empty"},
    {",0,1\n,1,0", "line 2, column 1: the header marks an index column"},
    {",a,b\n0,1", "ragged"},
    {",a,b\n0,1,2,3", "ragged"},
    {",a,b\n0,,2", "line 2, column 3: an entry is empty"},
    {"1,2.5-\n3,4", "a sign must come before"},
    {",a,b\n0,1,2;3,4", "line 2"},
    {";a;b\n0;1,5;2", "ambiguous"},
    {",a,b\n", "expected a row"},
    {"  (0, 0)\t1.0\n  (1, 1)\t4.0", "sparse matrix"},
    {"  (0, 0)    (1+2j)\n  :\t:\n  (9, 9)    4j", "sparse matrix"},
    {"S =\n\n   (1,1)   1.0 + 2.0i\n\n   (2,2)   4.0 + 0.0i\n", "sparse matrix"},
    {"<COOrdinate sparse array of dtype 'int64'\n\twith 1 stored elements and shape (2, 2)>\n" ..
        "  Coords\tValues\n  (0, 0)\t1", "sparse matrix"},
    {"[1.5-120]", "never evaluated"},
    {"1.5-12", "never evaluated"},
    {"15-120", "never evaluated"},
    {"1.0+400", "too large"},
} do
    refuses(case[1], case[2])
end

test("what stands for a missing number is refused wherever it is", function()
    local cells = "**** NA N/A n.a. <NA> NULL None missing true ? - -- . " ..
        "\u{2014} \u{221E} \u{BD} " ..
        '-nan(ind) Err:502 #N/A #DIV/0! #NULL! #SPILL! #WERT! #NV #\u{A1}VALOR! "#REF!" "NA" ""'
    for cell in cells:gmatch("[^ ]+") do
        for _, layout in ipairs{"@\n1\n2", "1\n@\n2", "@,@\n1,2", "a,b\n@,@\n1,2", "@\t@\n1\t2",
                                "@;1\n2;3", "1,@\n2,@", "1,2\n@,3", ",a\n0,@\n1,2"} do
            local text = layout:gsub("@", cell)
            assert(not pcall(matrix, text), text)
        end
    end
end)
refuses("****\n1 2", "found '****'")
refuses("NA,NA\n1,2", "found 'NA'")
refuses("####,1\n2,3", "line 1, column 1")
refuses("1\t####\n2\t####", "line 1, column 3")

-- Matrix Market.
local function market(kind, body)
    return "%%MatrixMarket matrix " .. kind .. "\n% a comment\n" .. body:gsub("|", "\n") .. "\n"
end

for _, case in ipairs{
    {"array real general", "2 3|1|4|2|5|3|6.5e0", {{1, 2, 3}, {4, 5, 6.5}}},
    {"array integer symmetric", "3 3|1|2|3|4|5|-6", {{1, 2, 3}, {2, 4, 5}, {3, 5, -6}}},
    {"array real skew-symmetric", "3 3|1|2|3", {{0, -1, -2}, {1, 0, -3}, {2, 3, 0}}},
    {"array real skew-symmetric", "1 1", {{0}}},
    {"array complex general", "1 2|1 -2|3 +4", {{{1, -2}, {3, 4}}}},
    {"array complex hermitian", "2 2|1 0|2 3|4 0", {{1, {2, -3}}, {{2, 3}, 4}}},
    {"array real general", "0 2000000000", zdiag.zeros(0, 2e9)},
    {"coordinate real general", "2 3 2||2 1 1.0-120|1\t3\t-5", {{0, 0, -5}, {1e-120, 0, 0}}},
    {"coordinate integer general", "1 1 2|1 1 2|1 1 3", {{5}}},
    {"coordinate real general", "1 2 0", {{0, 0}}},
    {"coordinate real symmetric", "2 2 2|1 1 1|1 2 7", {{1, 7}, {7, 0}}},
    {"coordinate complex symmetric", "2 2 1|2 1 2 3", {{0, {2, 3}}, {{2, 3}, 0}}},
    {"coordinate complex skew-symmetric", "2 2 1|2 1 2 3", {{0, {-2, -3}}, {{2, 3}, 0}}},
    {"Coordinate COMPLEX Hermitian", "2 2 2|2 1 2 3|2 2 4 0", {{0, {2, -3}}, {{2, 3}, 4}}},
    {"coordinate pattern general", "2 2 2|1 2|2 2", {{0, 1}, {0, 1}}},
    {"coordinate pattern symmetric", "2 2 1|2 1", {{0, 1}, {1, 0}}},
} do
    reads(market(case[1], case[2]), case[3])
end
reads("\u{FEFF}\r\n  %%matrixmarket matrix array real general\r\n1 1\r\n5", {{5}})

for _, case in ipairs{
    {"coordinate real general", "1000000 1000000 1|1 1 1", "line 3, column 1: a full 1000000x"},
    {"array real general", "2147483647 2147483647", "too large"},
    {"array real general", "10000 10000|1", "ends after 1 of its 100000000 entries"},
    {"array real general", "1 1|1|2", "goes on after its 1 entries"},
    {"array real general", "-1 1", "found '-'"},
    {"array real general", "1 1|1 2", "the end of this Matrix Market line"},
    {"array complex general", "1 1|1", "the end of the line"},
    {"array complex general", "1 1|1-2", "a blank"},
    {"array integer general", "1 1|1.5", "says integer"},
    {"array pattern general", "1 1", "needs coordinates"},
    {"array real symmetric", "2 3", "must be square"},
    {"array real", "1 1|1", "general, symmetric"},
    {"array quaternion general", "1 1|1", "found 'quaternion'"},
    {"coordinate real general", "2 2 1|0 1 5", "row 0 is outside"},
    {"coordinate real general", "2 2 1|1 3 5", "column 3 is outside"},
    {"coordinate real general", "2 2 1|1 1.5", "whole number"},
    {"coordinate real symmetric", "2 2 2|2 1 5|1 2 5", "both sides of the diagonal"},
    {"coordinate real skew-symmetric", "2 2 1|1 1 5", "must be zero"},
    {"coordinate complex hermitian", "2 2 1|1 1 5 1", "must be real"},
} do
    refuses(market(case[1], case[2]), case[3])
end
refuses("Title\n" .. market("coordinate real general", "2 2 1|1 1 5"), "must come first")

test("stored text of the first release's A:format() is read back whole", function()
    local inf, zero = math.huge, 0.0
    local minus_zero = -1 / inf
    for _, case in ipairs{
        {"[]", {}},
        {"zeros(0, 3)", zdiag.zeros(0, 3)},
        {"zeros(2, 0)", {{}, {}}},
        {"[1.5-120i, 1.5+120i; 0+1i, 0.1]", {{{1.5, -120}, {1.5, 120}}, {{0, 1}, 0.1}}},
        {"[0.3333333333333333; 0.30000000000000004]", {{1 / 3}, {0.1 + 0.2}}},
        {"[1.7976931348623157e+308-4.94065645841247e-324i]", {{{1.7976931348623157e308, -5e-324}}}},
        {"[-0, 0-0i, -0-0i]", {{minus_zero, {zero, minus_zero}, {minus_zero, minus_zero}}}},
        {"[-Inf, Inf+1i, complex(1,-Inf)]", {{-inf, {inf, 1}, {1, -inf}}}},
        {"[NaN, NaN-2i, complex(1,NaN)]", {{0 / 0, {0 / 0, -2}, {1, 0 / 0}}}},
        {"[   +1.00,    +2.00-3.00i]", {{1, {2, -3}}}}, -- with "%+8.2f"
        {"[1.E+00, 2.E+00-3.E+00i]", {{1, {2, -3}}}}, -- with "%#.0E"
    } do
        local A, B = matrix(case[1]), matrix(case[2])
        same(table.concat({A:size()}, "x"), table.concat({B:size()}, "x"))
        for i = 1, #A do
            for j = 1, #A[i] do
                for _, part in ipairs{"re", "im"} do
                    local a, b = A[i][j][part], B[i][j][part]
                    assert((a == b and 1 / a == 1 / b) or (a ~= a and b ~= b), case[1])
                end
            end
        end
    end
end)

test("long texts, on which quadratic time would never end", function()
    local n = 1e5
    same(select(2, matrix(("1 -2 "):rep(n)):size()), 2 * n)
    same(#matrix(("title = \n\n"):rep(n) .. ("1\n"):rep(n)), n)
    same(#matrix(("a = "):rep(n) .. "[1" .. (" "):rep(n) .. "+" .. (" "):rep(n) .. "i]"), 1)
    same(#matrix(("a b\n"):rep(n / 4) .. (" "):rep(n) .. ("1 "):rep(n)), 1)
    same(#matrix(",a\n" .. ("x,1\n"):rep(n)), n)
    same(#matrix(("\ta\n"):rep(n / 4) .. ("#"):rep(n) .. "\n1"), 1)
end)

test("text is written with a decimal point", function()
    local A = matrix{{{1 / 2, -1 / 4}}}
    same(A:format() .. A:format "%.2f" .. tostring(A[1][1]), "[0.5-0.25i][0.50-0.25i]0.5-0.25i")
    same(tostring(A), "   0.5 - 0.25i")
end)

t.done()
