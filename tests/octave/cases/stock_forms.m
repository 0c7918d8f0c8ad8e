function tests = stock_forms()
% A line that calls eig, svd or schur still runs under our name, or is told what to call.
tests = localfunctions();
end

function eig_takes_a_word_on_balancing()
for name = {'heigensystem', 'seigensystem', 'ceigensystem'}
    A = sample(name{1}, [4 4]);
    for flag = {'balance', 'nobalance'}
        check_factors(name{1}, A, solve_all(name{1}, A, flag{1}));
        assert_close(feval(name{1}, A, flag{1}, 'vector'), feval(name{1}, A), 100);
    end
    assert(isequal(solve_all(name{1}, A, 'nobalance', 'balance'), solve_all(name{1}, A)));
    raises('badoption', 'pair.*heigensystem\(H, S\)', @() feval(name{1}, A, 'chol'));
    raises('badoption', 'pair.*ceigensystem\(A, B\)', @() feval(name{1}, A, 'qz'));
end
end

function nobalance_reaches_the_solver()
% Balancing turns this chain into a symmetric one. Without it, its vectors are no basis.
A = diag(1e-3 * ones(11, 1), 1) + diag(1e3 * ones(11, 1), -1);
assert(ceigensystem(A, 'balance'), 2 * cos((12:-1:1).' * pi / 13), 1e-12);
assert(solve_all('ceigensystem', A, 'balance').info.status, 0);
assert(solve_all('ceigensystem', A, 'nobalance').info.status, 10);
end

function svd_takes_any_number_for_econ()
for dims = {[4 2], [2 4]}
    A = sample('csvd', dims{1});
    for flag = {1, 2, true}
        assert(isequal(solve_all('csvd', A, flag{1}), solve_all('csvd', A, 'econ')));
    end
end
raises('badoption', '5 is no option', @() csvd(A, 'sort', 'ascend', 5));
raises('badoption', '1 is no option', @() pageqr(A, 1));
end

function schur_takes_complex_and_unordered()
A = randn(4);
for flag = {'complex', 'u', 'U'}
    assert(isequal(solve_all('cschur', A, flag{1}), solve_all('cschur', A)));
end
assert(cschur(1i * A, 'real'), cschur(1i * A));
raises('badoption', 'call schur\(A, ''real''\)', @() cschur(A, 'real'));
end

function a_second_matrix_is_told_where_to_go()
raises('badoption', '2x2 double.*ceigensystem\(A, B\)', @() seigensystem(eye(2), eye(2)));
raises('badoption', 'gsvd', @() csvd(eye(2), eye(2)));
raises('badoption', 'qz', @() cschur(eye(2), eye(2)));
end

function pageeig_names_the_solver_of_pencils()
raises('badoption', '^pageeig: .*ceigensystem\(A, B\)', @() pageeig(eye(2), eye(2)));
end

function pages_in_front_are_told_to_permute()
raises('notsquare', 'permute', @() heigensystem(ones(100, 3, 3)));
raises('notsquare', 'permute', @() pageeig(ones(100, 3, 3)));
end
