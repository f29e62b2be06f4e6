from peak import peak

input()
print(peak(list(map(int, input().split()))))
