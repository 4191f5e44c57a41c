export const DELHI = { name: "Delhi", depart: "2027-02-22", return: "2027-02-28", processing: "5 working days" };
